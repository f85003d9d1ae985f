import { config } from "zod";
import { connect } from "../../api/client.ts";

// The content policy forbids `new Function`, which zod would otherwise try.
config({ jitless: true });

/** The page's one connection to the workbench. */
export const api = connect();
