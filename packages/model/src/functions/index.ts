// Every operation as a public function.
export * from "./constraints";
export * from "./derivatives";
export * from "./elementwise";
export * from "./images";
export * from "./layout";
export * from "./matrices";
export * from "./tensor";
