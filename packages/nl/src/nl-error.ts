// The error for a file or model that cannot pass through the .nl format.

/** A .nl file is corrupt or asks for what softwall does not solve, or a model cannot be written as one. */
export class NlError extends Error {
  override readonly name = "NlError";
}
