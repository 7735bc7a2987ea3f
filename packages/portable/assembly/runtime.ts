// All that the compiler needs of a runtime: a way to allocate objects. There is no collector.
import { allocate } from "./memory";

@global export function __new(size: usize, id: u32): usize {
  return allocate(size);
}

@global export function __link(parent: usize, child: usize, many: bool): void {}

@global export function __visit(object: usize, cookie: u32): void {}
