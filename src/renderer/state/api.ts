import { connect } from "../../api/client.ts";

/** The page's one connection to the workbench. */
export const api = connect();
