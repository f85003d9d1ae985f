/** Who may talk to `sixth serve`: only a page of its own, opened with its token. */
import { randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";

export interface Refusal {
  status: 401 | 403;
  reason: string;
}

export class Guard {
  readonly token = randomBytes(24).toString("base64url");

  constructor(private readonly port: number) {}

  /**
   * Lets the page's scripts and fonts in without the token in their addresses. Cookies are not
   * kept apart by port, so it is a second secret, and one that opens no socket.
   */
  private readonly pageKey = randomBytes(24).toString("base64url");

  get cookie(): string {
    return `sixth-${this.port}=${this.pageKey}; HttpOnly; SameSite=Strict; Path=/`;
  }

  /** `Host` is checked against DNS rebinding, and `Origin` against other sites' pages. */
  check(request: IncomingMessage, url: URL, what: "page" | "socket"): Refusal | undefined {
    const { host = "", origin, cookie = "" } = request.headers;
    if (![`127.0.0.1:${this.port}`, `localhost:${this.port}`].includes(host.toLowerCase())) {
      return { status: 403, reason: "Sixth answers only as 127.0.0.1 or localhost." };
    }
    if (origin !== undefined && origin !== `http://${host.toLowerCase()}`) {
      return { status: 403, reason: "Sixth answers only its own page." };
    }
    if (same(url.searchParams.get("token"), this.token)) return undefined;
    const key = new RegExp(`(?:^|; )sixth-${this.port}=([^;]*)`).exec(cookie)?.[1];
    if (what === "page" && same(key, this.pageKey)) return undefined;
    return { status: 401, reason: "Open the whole address that sixth printed, with its token." };
  }
}

function same(given: string | null | undefined, secret: string): boolean {
  const [a, b] = [Buffer.from(given ?? ""), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}
