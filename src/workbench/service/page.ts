/** The built page's files, and the headers that they are served with. */
import { extname, join } from "node:path";
import { packageRoot } from "../paths.ts";
import { readPlainFile } from "../storage/files.ts";

const pageFolder = join(packageRoot, "out", "renderer");

const types: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".woff": "font/woff",
  ".woff2": "font/woff2",
};

/** The bundler's names are plain, so nothing is decoded, and no name can start with a dot. */
export function pageFile(pathname: string): { bytes: Uint8Array; type: string } | undefined {
  const path = pathname === "/" ? "/index.html" : pathname;
  if (!/^(\/[\w-][\w.-]*)+$/.test(path)) return undefined;
  const type = types[extname(path)];
  const bytes = type === undefined ? undefined : readPlainFile(join(pageFolder, path));
  return bytes && { bytes, type };
}

/** CodeMirror and xterm.js write styles into the page. Nothing else inline is allowed. */
export function pageHeaders(type: string, sockets = ""): Record<string, string> {
  const policy = [
    "default-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    `connect-src 'self' ${sockets}`,
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ];
  return {
    "Content-Type": type,
    "Content-Security-Policy": policy.join("; "),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
  };
}
