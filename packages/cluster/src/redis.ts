// BullMQ and its Redis client, which are optional peers, and the connections that are made with them.

import { epochTime } from "@softwall/search";
import type * as BullMq from "bullmq";
import type { Redis } from "ioredis";
import type { Address } from "./address";

/** The first connection fails after this long, for a host that does not answer at all. */
const CONNECT_MILLISECONDS = 5000;

/** BullMQ's own pause grows to 20 s, which would leave the workers idle long after Redis was back. */
export const RETRY_MILLISECONDS = 250;

/** A Redis that has answered once, and the means to use it. */
export interface Link {
  /** The host and port. */
  readonly name: string;
  readonly database: number;
  readonly bullmq: typeof BullMq;
  /** A connection that comes back after any outage, and holds its commands until then. */
  connect(): Redis;
}

async function loadLibraries(): Promise<[typeof BullMq, typeof Redis]> {
  try {
    const [bullmq, ioredis] = await Promise.all([import("bullmq"), import("ioredis")]);
    return [bullmq, ioredis.Redis];
  } catch (cause) {
    throw new Error("A cluster needs two libraries that are not installed. Run: npm install bullmq ioredis", { cause });
  }
}

export function ignore(): void {}

/** The client's errors hold the command that failed, which may be the password, so only their words are passed on. */
function unreachable({ name, options }: Address, { message, code }: NodeJS.ErrnoException): Error {
  if (/WRONGPASS|NOAUTH|AUTH|invalid password/.test(message)) {
    return new Error(`Redis at ${name} refused the user or the password. Give them as redis://USER:PASSWORD@${name}.`);
  }
  const cause = options.password ? (code ?? message).replaceAll(options.password, "***") : (code ?? message);
  return new Error(`Cannot reach Redis at ${name} (${cause}). Start it, or check the address.`);
}

async function ping(Client: typeof Redis, address: Address): Promise<void> {
  const redis = new Client({ ...address.options, retryStrategy: () => null });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error("no answer")), CONNECT_MILLISECONDS);
      redis.on("error", reject).ping().then(resolve, reject);
    });
  } catch (error) {
    throw unreachable(address, error as Error);
  } finally {
    clearTimeout(timer);
    disconnect(redis);
  }
}

/** Closing a client that has ended would leave a timer that keeps the process for seconds. */
export function disconnect(redis: Redis): void {
  if (redis.status !== "end") redis.disconnect();
}

export async function openLink(address: Address): Promise<Link> {
  const [bullmq, Client] = await loadLibraries();
  await ping(Client, address);
  const options = {
    ...address.options,
    maxRetriesPerRequest: null,
    retryStrategy: () => RETRY_MILLISECONDS,
    disconnectTimeout: 0,
  };
  // An outage shows in a connection's status.
  const connect = (): Redis => new Client(options).on("error", ignore);
  return { name: address.name, database: address.options.db, bullmq, connect };
}

/** How far Redis's clock is ahead of this machine's. Machines disagree, so a deadline travels on Redis's clock. */
export async function clockLead(redis: Redis): Promise<number> {
  const [seconds, microseconds] = await redis.time();
  return 1000 * Number(seconds) + Number(microseconds) / 1000 - epochTime();
}

/** Waits for work that an outage could hold up for ever, but no longer than `milliseconds`. Its failure is dropped. */
export async function atMost(milliseconds: number, work: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise((resume) => {
    timer = setTimeout(resume, milliseconds);
  });
  await Promise.race([work.catch(ignore), late]);
  clearTimeout(timer);
}

/** Whether Redis itself said no, and for a reason that will not pass as it starts or takes over from another. */
export function isRefusal({ name, message }: Error): boolean {
  return name === "ReplyError" && !/LOADING|READONLY|NOSCRIPT|BUSY|MASTERDOWN/.test(message);
}

export function refusal({ message }: Error): Error {
  return new Error(
    `Redis refused a command (${message}). A cluster needs Redis 6.2 or later, with memory to spare and leave to run scripts and use channels.`,
  );
}
