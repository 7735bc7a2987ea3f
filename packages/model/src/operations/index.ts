// The operations that a graph can hold.
export * from "./elementwise";
export * from "./names";
