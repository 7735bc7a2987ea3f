// The library's advice, reworded for someone who has a command line and no result object.

const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/, or continue with \{ start: result \}/g, ""],
  [/ Continue with \{ start: result \}\./g, ""],
  [/method "(\w+)"/g, "method=$1"],
  [/\{ (\w+): true \}/g, "$1=1"],
  [/Call diagnose\(\) for the constraints at fault, or loosen some/g, "Loosen some constraints"],
  [/though diagnose\(\) may find fewer/g, "though not each may be needed for it"],
];

export function forCommand(text: string): string {
  return REWORDINGS.reduce((reworded, [pattern, replacement]) => reworded.replace(pattern, replacement), text);
}
