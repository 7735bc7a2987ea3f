// Reads the names in a .row or .col file, however it was saved.
import { toUtf8 } from "@softwall/model";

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
