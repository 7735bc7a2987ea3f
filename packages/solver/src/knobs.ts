export const K: Record<string, number> = {
  attempts: 99,
  floor: 1e-9,
  ...JSON.parse((globalThis as { process?: { env: Record<string, string> } }).process?.env.K ?? "{}"),
};
