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

/** Text that is not UTF-8 is taken to be in Windows's Western code page. At worst a name is then shown wrongly. */
function decode(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes);
  return text.includes("\ufffd") ? new TextDecoder("windows-1252").decode(bytes) : text;
}

/** The names in a .row or .col file, which has one on each line. */
export function readNames(bytes: Uint8Array): string[] {
  const lines = decode(toUtf8(bytes)).split(/[\r\n]+/);
  return lines.map((line) => line.trim()).filter((name) => name !== "");
}
