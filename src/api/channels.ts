/** The names under which Electron's main process and the preload talk. */
export const REQUEST_CHANNEL = "sixth:request";
export const EVENT_CHANNEL = "sixth:event";
