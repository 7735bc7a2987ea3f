// Modules are embedded compressed, which keeps a user's bundle small. The builds for Node hold them as they are.
import { inflateSync } from "fflate/browser";

/** The bytes of a module that was deflated, and written in base64. */
export function unpack(base64: string): BufferSource {
  const text = atob(base64);
  const packed = new Uint8Array(text.length);
  for (let k = 0; k < packed.length; k++) packed[k] = text.charCodeAt(k);
  return inflateSync(packed) as BufferSource;
}
