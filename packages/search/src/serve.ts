// What a thread or a Web Worker does: it keeps the briefs that it is sent, and runs one batch of jobs at a time.
import { registerScan } from "@softwall/autodiff";
import { type Limits, type ModelData, registerLibraryRules, withLimits } from "@softwall/model";
import { driveAsync } from "@softwall/solver";
import { type Answer, type Brief, type Job, runJobs } from "./job";

export type Request =
  | {
      readonly kind: "keep";
      readonly id: number;
      readonly brief: Omit<Brief, "data">;
      /** Absent where it is the model of the brief before, which is compiled already. */
      readonly data?: ModelData;
      /** Given where only these differ from that model's. */
      readonly limits?: Limits;
    }
  | { readonly kind: "run"; readonly id: number; readonly jobs: readonly Job[] }
  | { readonly kind: "stop" }
  | { readonly kind: "forget"; readonly id: number };

/** Each request to run gets one reply. */
export type Reply = { readonly answers: Answer[] } | { readonly error: unknown };

/** The handler of a worker's messages. It solves in slices, so that it can read a request to stop. */
export function serve(reply: (message: Reply) => void): (request: Request) => void {
  registerLibraryRules();
  registerScan();
  const briefs = new Map<number, Brief>();
  let latest: ModelData;
  let running = new AbortController();
  return (request) => {
    if (request.kind === "keep") {
      latest = request.data ?? (request.limits ? withLimits(latest, request.limits) : latest);
      briefs.set(request.id, { ...request.brief, data: latest });
    } else if (request.kind === "run") {
      running = new AbortController();
      driveAsync(runJobs(briefs.get(request.id) as Brief, request.jobs, running.signal)).then(
        (answers) => reply({ answers }),
        (error) => reply({ error }),
      );
    } else if (request.kind === "stop") running.abort();
    else briefs.delete(request.id);
  };
}
