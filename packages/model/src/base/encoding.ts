// Undoes what editors and shells do to text files: byte-order marks and UTF-16.

/** The UTF-16 byte order that a mark shows, or that the zero half of a first ASCII letter does. */
function utf16Order([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return undefined;
}

/** The same text as UTF-8 without a byte-order mark. Anything else, such as a binary .nl file, is left as it is. */
export function toUtf8(bytes: Uint8Array): Uint8Array {
  const order = utf16Order(bytes);
  if (order) return new TextEncoder().encode(new TextDecoder(order).decode(bytes));
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}
