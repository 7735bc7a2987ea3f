// How a search and its workers find each other. A search has a queue of its own, and calls for workers on a channel,
// so that a Redis with no search under way holds no keys at all.
import { MAX_WORKERS } from "@softwall/search";
import { type Codec, codecs } from "@softwall/storage";
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { ignore, type Link } from "./redis";

const { oneOf, record, refuse, text, whole } = codecs;

/** Every key begins with this. */
export const PREFIX = "softwall";

/** How often a search calls. */
export const CALL_MILLISECONDS = 500;

/** A search that has not called for this long is taken to be dead. If it was only busy, it queues its batches again. */
export const LEASE_MILLISECONDS = 30_000;

/** A search's call to all workers. Releases must agree on this and on `Presence`, in order to tell that they differ. */
export interface Call {
  readonly search: string;
  readonly release: string;
  readonly state: "running" | "stopped" | "ended";
}

/** A worker's reply to each call. */
export interface Presence {
  readonly worker: string;
  readonly release: string;
  /** None, if it refuses the search or has left it. */
  readonly threads: number;
}

/** Names come from outside, and go into keys and logs. */
const word: Codec<string> = {
  write: text.write,
  read: (json) => (/^[\w.+-]{1,64}$/.test(text.read(json)) ? (json as string) : refuse(json, "a short word")),
};

const CALL = record<Call>({ search: word, release: word, state: oneOf({ running: true, stopped: true, ended: true }) });
const PRESENCE = record<Presence>({ worker: word, release: word, threads: whole(0, MAX_WORKERS) });

/** A channel on which each message has one type. */
class Channel<Message> {
  constructor(
    private readonly name: string,
    private readonly codec: Codec<Message>,
  ) {}

  send(redis: Redis, message: Message): Promise<number> {
    return redis.publish(this.name, JSON.stringify(this.codec.write(message)));
  }

  /** Takes up a whole connection. Anything that is not a message is dropped. */
  listen(redis: Redis, receive: (message: Message) => void): Promise<unknown> {
    redis.on("message", (_, source) => {
      const message = this.read(source);
      if (message) receive(message);
    });
    return redis.subscribe(this.name);
  }

  private read(source: string): Message | undefined {
    try {
      return this.codec.read(JSON.parse(source));
    } catch {
      return undefined;
    }
  }
}

/** Unlike keys, channels are shared by all the databases of a Redis. */
export const calls = ({ database }: Link): Channel<Call> => new Channel(`${PREFIX}:calls:${database}`, CALL);

export const replies = (search: string): Channel<Presence> => new Channel(`${PREFIX}:${search}:replies`, PRESENCE);

export const briefKey = (search: string): string => `${PREFIX}:${search}:brief`;

export function openQueue({ bullmq }: Link, connection: Redis, search: string): Queue<unknown> {
  // Otherwise merely opening it would write a key.
  return new bullmq.Queue(search, { connection, prefix: PREFIX, skipMetasUpdate: true }).on("error", ignore);
}

/** Removes every key of a search. */
export async function erase(queue: Queue<unknown>, redis: Redis): Promise<void> {
  await Promise.all([redis.del(briefKey(queue.name)), queue.obliterate({ force: true })]);
}
