/** The key that takes a terminal back from the guest. */

export const ESCAPE_KEY = "Ctrl-]";
export const ESCAPE = 0o35;
