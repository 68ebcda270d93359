import { isIP } from "node:net";
import type { ConnectionOptions } from "bullmq";
import type { Redis, RedisOptions } from "ioredis";
import { InputError } from "../core/errors.js";

/** The name of the BullMQ queue. Its keys in Redis start with `bull:halfspace:`. */
export const QUEUE = "halfspace";

const CONNECT_TIMEOUT = 5000;
const LONGEST_PAUSE = 2000;

/** A Redis server that has answered, and the library with which to use it. */
export interface Server {
  readonly bullmq: typeof import("bullmq");
  /** The host, port and database: all of its URL that may be shown. */
  readonly name: string;
  /** Under these a client tries for ever to get back a lost connection. */
  readonly connection: ConnectionOptions;
}

/** Refuses at once a URL that leads to no usable server. No message holds any of the URL's credentials. */
export async function findServer(url: string): Promise<Server> {
  const { name, address } = parseUrl(url);
  const [bullmq, { Redis }] = await loadLibraries();
  const probe = new Redis({
    ...address,
    lazyConnect: true,
    enableReadyCheck: false,
    retryStrategy: () => null,
    commandTimeout: CONNECT_TIMEOUT,
  });
  let complaint: Error | undefined;
  probe.on("error", (error) => (complaint ??= error));
  await probe
    .connect()
    .then(() => probe.ping())
    .catch((error: Error) => (complaint ??= error));
  // The libraries ask for INFO to learn the server's version and state, but managed servers often forbid it.
  const hasInfo = !complaint && (await probe.info("server").then(Boolean, () => false));
  probe.disconnect();
  if (complaint) {
    const reason = complaint.message.replace(/\.$/, "") || (complaint as NodeJS.ErrnoException).code;
    const shown = address.password ? reason?.replaceAll(address.password, "***") : reason;
    throw new InputError("no-queue", `Cannot use the Redis server at ${name}: ${shown}.`);
  }
  const retryStrategy = (attempt: number): number => Math.min(100 * attempt, LONGEST_PAUSE);
  return {
    bullmq,
    name,
    connection: {
      ...address,
      retryStrategy,
      maxRetriesPerRequest: null,
      enableReadyCheck: hasInfo,
      skipVersionCheck: !hasInfo,
    } as ConnectionOptions,
  };
}

/** Passes on the complaints of a client that has lost its server, at most twice a minute. */
export function complainer({ name }: Server, onNote?: (text: string) => void): (error: Error) => void {
  let last = -Infinity;
  return (error) => {
    if (performance.now() - last < 30_000) return;
    last = performance.now();
    onNote?.(`Trouble with the Redis server at ${name}: ${error.message.replace(/\.$/, "")}. Trying again.`);
  };
}

function parseUrl(text: string): { name: string; address: RedisOptions } {
  try {
    const { protocol, hostname, host, port, pathname, username, password, search, hash } = new URL(text);
    if (/^rediss?:$/.test(protocol) && hostname && /^(\/\d*)?$/.test(pathname) && !search && !hash) {
      const bare = hostname.replace(/^\[|\]$/g, "");
      // A server that hosts several names needs to be told which is meant. TLS does not allow an address there.
      const tls = isIP(bare) ? {} : { servername: bare };
      const address = {
        host: bare,
        port: Number(port || 6379),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || undefined,
        tls: protocol === "rediss:" ? tls : undefined,
        connectTimeout: CONNECT_TIMEOUT,
        disconnectTimeout: 100,
      };
      return { name: `${protocol}//${host}${pathname}`, address };
    }
  } catch {
    // The error would quote the URL.
  }
  throw new InputError(
    "bad-option",
    "The queue must be a URL that starts with redis:// or rediss:// and goes on [user:password@]host[:port][/database]. " +
      "Percent-encode any of # / ? % in the password.",
  );
}

async function loadLibraries(): Promise<[typeof import("bullmq"), { Redis: typeof Redis }]> {
  try {
    return await Promise.all([import("bullmq"), import("ioredis")]);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
    const message =
      "A queue needs two optional packages. Install them beside halfspace: npm install bullmq ioredis";
    throw new InputError("missing-package", message);
  }
}
