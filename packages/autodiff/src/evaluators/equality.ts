// Tells whether a vector has changed. On a cheap model, a loop that does so takes longer than evaluating again.

/** Where the host has it, this compares bytes natively, several times as fast as a loop. */
const host: { compare(a: Uint8Array, b: Uint8Array): number } | undefined = globalThis.Buffer;

/** From this length, the native comparison repays the two views that it needs. */
const NATIVE_LENGTH = 1024;

const bytesOf = ({ buffer, byteOffset, byteLength }: Float64Array): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** For vectors of one length. It may answer either way where they differ only in the sign of a zero, or share a NaN. */
export function isEqual(a: Float64Array, b: Float64Array): boolean {
  const { length } = a;
  if (host && length >= NATIVE_LENGTH) return host.compare(bytesOf(a), bytesOf(b)) === 0;
  for (let k = 0; k < length; k++) if (a[k] !== b[k]) return false;
  return true;
}
