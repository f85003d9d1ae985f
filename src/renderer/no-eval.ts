/** The content policy forbids `new Function`, which zod tries as it makes its first schema. */
import { config } from "zod";

config({ jitless: true });
