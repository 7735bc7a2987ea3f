// The error for a command line that cannot be followed.

export class UsageError extends Error {}
