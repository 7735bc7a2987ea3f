// Compiles an embedded module when it is first wanted, and tells callers when they must use JavaScript instead.
import { Instance } from "./instance";

/**
 * Runs `job` on a new instance, or on `spare` if that has the room, losing its contents. Returns undefined where
 * WebAssembly is not available or has too little memory.
 *
 * `room` estimates all the bytes that the instance will ever need, and should err high. Pages cost nothing until they
 * are touched, whereas growing a memory detaches its buffer, and once any buffer has been detached V8 checks for that
 * at every typed-array access in the process: the loops of the solver, and of its user, then take half as long again.
 */
type Runner<Exports> = <Result>(
  job: (instance: Instance<Exports>) => Result,
  room: number,
  spare?: Instance<Exports>,
  imports?: WebAssembly.ModuleImports,
) => Result | undefined;

/**
 * Each instance reserves gigabytes of addresses, so a process can hold only some thousands at once. The engine collects
 * all garbage before it refuses another, which is slow, so after a refusal this many jobs go without asking.
 */
const JOBS_AFTER_REFUSAL = 1000;

/** Gives a module's bytes. */
type Source = () => BufferSource;

/** `Exports` describes the functions of the module's assembly/index.ts, and `usualImports` those that it declares. */
export function embed<Exports>(source: Source, usualImports: WebAssembly.ModuleImports = {}): Runner<Exports> {
  let compiled: WebAssembly.Module | null | undefined;
  let jobsToSkip = 0;

  function instantiate(room: number, imports: WebAssembly.ModuleImports): Instance<Exports> | undefined {
    if (typeof WebAssembly === "undefined") return undefined;
    if (compiled === undefined) compiled = compile(source);
    if (jobsToSkip > 0) jobsToSkip--;
    if (compiled === null || jobsToSkip > 0) return undefined;
    try {
      return new Instance(compiled, room, imports);
    } catch (error) {
      if (error instanceof WebAssembly.LinkError) throw error; // A fault of the build. Any other error is a refusal.
      jobsToSkip = JOBS_AFTER_REFUSAL;
      return undefined;
    }
  }

  return (job, room, spare, imports = usualImports) => {
    const instance = spare && spare.room >= room ? spare : instantiate(room, imports);
    instance?.exports.releaseWorkspace(0);
    try {
      return instance && job(instance);
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  };
}

/** Null where there is no SIMD, or where a content security policy or a limit on synchronous compilation forbids it. */
function compile(source: Source): WebAssembly.Module | null {
  const bytes = source();
  try {
    return new WebAssembly.Module(bytes);
  } catch {
    return null;
  }
}
