// In place of its namesake in src/portable/. Each instance imports the functions of its own file's host.
import type { int } from "@softwall/portable";

@external("own", "refuse")
export declare function refuse(fault: int, first: f64, second: f64, third: f64): void;

@external("own", "numberAt")
export declare function numberAt(position: int): f64;

export class Host {
  refuse(fault: int, first: f64, second: f64, third: f64): void {
    refuse(fault, first, second, third);
  }

  numberAt(position: int): f64 {
    return numberAt(position);
  }
}
