// Lazy values, for structures that are costly and may never be needed.

/** A function that gives what `make` returns, and calls it only the first time. */
export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
