// Briefs, jobs and answers as JSON. Whoever can write to Redis can send them, so they are checked as a loaded file is.
import { OPTIONS, settingsOf } from "@softwall/core";
import type { ModelData } from "@softwall/model";
import type { Answer, Brief, Job } from "@softwall/search";
import type { Start } from "@softwall/solver";
import {
  type Codec,
  codecs,
  ESTIMATE,
  loadData,
  RELEASE,
  reportingDamage,
  saveData,
  solutionCodecs,
} from "@softwall/storage";

const { flag, list, optional, readFinite, readObject, real, reals, record, refuse, text, whole } = codecs;

type Options = Brief["options"];

const OPTION_KINDS = { number: real, integer: real, boolean: flag, choice: text };

/** The options that are plain values. The worker prints nothing, and the deadline stands for the time limit. */
function optionCodecs(): Codec<Options> {
  const entries = Object.entries(OPTIONS).flatMap(([name, { kind }]) =>
    kind === "other" || name === "verbose" || name === "timeLimit"
      ? []
      : [[name, optional<never>(OPTION_KINDS[kind] as never)]],
  );
  return record(Object.fromEntries(entries));
}

/** The model is written at once, so that one which cannot be is refused at once. The deadline is on Redis's clock. */
export function briefWriter({ data, parameterValues, options }: Brief): (deadline: number) => string {
  settingsOf(options);
  const fixed = {
    release: RELEASE,
    options: optionCodecs().write(options),
    model: saveData({ ...data, parameterValues }),
  };
  return (deadline) => JSON.stringify({ ...fixed, deadline: real.write(deadline) });
}

export function readBrief(source: string): Brief {
  const json: unknown = JSON.parse(source);
  return reportingDamage("The search", () =>
    readObject(json, (field) => {
      field("release", (release) => release === RELEASE || refuse(release, `this worker's, ${RELEASE}`));
      const options = field("options", optionCodecs().read);
      settingsOf(options);
      const data = loadData(field("model", text.read));
      return { data, parameterValues: data.parameterValues, options, deadline: field("deadline", real.read) };
    }),
  );
}

function setting({ parameterValues }: ModelData): Codec<NonNullable<Job["setting"]>> {
  const { read, write } = record<NonNullable<Job["setting"]>>({
    offset: whole(0),
    values: reals(undefined, readFinite),
  });
  return {
    write,
    read(json) {
      const found = read(json);
      return found.offset + found.values.length <= parameterValues.length
        ? found
        : refuse(json, "within the parameters");
    },
  };
}

function batch<T>(subject: string, item: Codec<T>): Batch<T> {
  const { read, write } = list(item);
  return { write, read: (json) => reportingDamage(subject, () => read(json)) };
}

export type Batch<T> = Codec<readonly T[]>;

export function jobBatch(data: ModelData): Batch<Job> {
  const point = reals(data.lower.length);
  const start = record<Start>({
    x: point,
    multipliers: optional(reals(data.rowLower.length)),
    chosen: point,
    lifted: optional(record(ESTIMATE)),
  });
  return batch("A batch of jobs", record<Job>({ start, setting: optional(setting(data)) }));
}

export function answerBatch(data: ModelData): Batch<Answer> {
  return batch("A worker's answer", record<Answer>(solutionCodecs(data)));
}
