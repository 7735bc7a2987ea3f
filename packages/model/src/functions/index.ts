// Every operation as a public function.
export * from "./constraints";
export * from "./elementwise";
export * from "./tensor";
