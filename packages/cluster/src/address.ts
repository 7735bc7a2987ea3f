// Where a Redis is. Its URL may hold a password, so messages are made from the other parts alone.
import { isIP } from "node:net";

export interface Address {
  /** The host and port, which are safe to show. */
  readonly name: string;
  readonly options: {
    readonly host: string;
    readonly port: number;
    readonly db: number;
    readonly username?: string;
    readonly password?: string;
    readonly tls?: { readonly servername?: string };
  };
}

const DEFAULT_PORT = 6379;

function refuse(fault: string): never {
  throw new TypeError(
    `The address of Redis ${fault}. Write redis://HOST:PORT, or in full redis://USER:PASSWORD@HOST:PORT/DATABASE, ` +
      "with rediss:// for TLS. Encode a user or a password with encodeURIComponent.",
  );
}

function parse(text: unknown): URL {
  if (typeof text !== "string" && !(text instanceof URL)) refuse("is not a string");
  const url = URL.canParse(text) ? new URL(text) : refuse("is not a URL");
  if (url.protocol !== "redis:" && url.protocol !== "rediss:") refuse("does not begin with redis://");
  // A password with a bare /, ? or # spills into these, and its beginning would be taken for the host or port.
  if (url.hostname === "" || !/^\/?\d*$/.test(url.pathname) || url.search || url.hash)
    refuse("has parts that do not fit");
  return url;
}

function decoded(part: string): string | undefined {
  try {
    return decodeURIComponent(part) || undefined;
  } catch {
    // A bare % stands for itself.
    return part;
  }
}

export function readAddress(text: unknown): Address {
  const url = parse(text);
  const port = Number(url.port || DEFAULT_PORT);
  const host = url.hostname.replace(/^\[(.*)\]$/, "$1");
  const tls = url.protocol === "rediss:" ? { servername: isIP(host) ? undefined : host } : undefined;
  const [username, password] = [url.username, url.password].map(decoded);
  const db = Number(url.pathname.slice(1));
  return { name: `${url.hostname}:${port}`, options: { host, port, db, username, password, tls } };
}
