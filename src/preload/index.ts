/** The bridge. The page gets these two functions, and nothing of Electron or Node. */
import { contextBridge, ipcRenderer } from "electron";
import { EVENT_CHANNEL, REQUEST_CHANNEL } from "../api/channels.ts";
import type { Transport } from "../api/transport.ts";

const transport: Transport = {
  request: (name, params) => ipcRenderer.invoke(REQUEST_CHANNEL, name, params),
  listen: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_sender, event) => listener(event)),
};

contextBridge.exposeInMainWorld("sixth", transport);
