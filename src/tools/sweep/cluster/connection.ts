import { isIP } from "node:net";
import { Redis } from "ioredis";
import { InputError, messageOf } from "../../../simulator/errors.js";
import type { Manifest } from "../manifest.js";

const CONNECT_MS = 5000;

/** A server that has answered nothing for so many seconds is lost, whether it is gone or frozen. */
const SILENT_SECONDS = 10;

/** The set of the sweeps that have used this server. One is running for as long as it renews its own key. */
export const SWEEPS = "hindsight:sweeps";
export const keyOf = (sweep: string): string => `hindsight:sweep:${sweep}`;
/** Set for a while by a sweep that has all its results, so that its workers can tell that from its death. */
export const doneKeyOf = (sweep: string): string => `hindsight:done:${sweep}`;
export const [LEASE_MS, PREFIX] = [10_000, "hindsight"];

/** What a sweep and its workers must agree on. It also names their queue. */
export const identityOf = ({ version, fingerprint }: Manifest): string => `${version}-${fingerprint}`;

export interface Server {
  readonly redis: Redis;
  /** Rejects when the connection is lost for good. */
  readonly lost: Promise<never>;
  /** An error that names the server, and never its password. */
  fault(cause: unknown): InputError;
}

function parseUrl(text: string): { url: URL; password: string } {
  try {
    const url = new URL(text);
    // An unescaped / or # in a password would move a part of it into the host, which errors show.
    if (
      /^rediss?:$/.test(url.protocol) &&
      url.hostname &&
      /^\/?\d*$/.test(url.pathname + url.search + url.hash)
    )
      return { url, password: decodeURIComponent(url.password) || (process.env.REDISCLI_AUTH ?? "") };
  } catch {
    // Its message would quote the text.
  }
  throw new InputError(
    "--redis: expected redis://[user:password@]host[:port][/database], or rediss:// for TLS, with special characters percent-encoded",
  );
}

/** Resolves, with the reason, when the server is lost. It counts its own beats, so that a pause on this side is no fault. */
function silence(redis: Redis): Promise<string> {
  return new Promise((resolve) => {
    let unanswered = 0;
    const answered = (): void => {
      unanswered = 0;
    };
    const timer = setInterval(() => {
      if (++unanswered > SILENT_SECONDS)
        resolve(redis.status === "ready" ? `no answer for ${SILENT_SECONDS} s` : "the connection was lost");
      else if (unanswered === 1) redis.ping().then(answered, answered);
    }, 1000).unref();
    redis.once("end", () => {
      clearInterval(timer);
      resolve("the connection was lost");
    });
  });
}

export async function connect(text: string): Promise<Server> {
  const { url, password } = parseUrl(text);
  const port = Number(url.port || 6379);
  const fault = (cause: unknown): InputError =>
    new InputError(`Redis at ${url.hostname}:${port}: ${messageOf(cause)}`);
  let wasReady = false;
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const redis = new Redis({
    host,
    port,
    db: Number(url.pathname.slice(1)),
    username: decodeURIComponent(url.username) || undefined,
    password: password || undefined,
    // A host that serves several names needs to be told which, and an address is no such name.
    tls: url.protocol === "rediss:" ? { servername: isIP(host) ? undefined : host } : undefined,
    lazyConnect: true,
    disconnectTimeout: 100,
    maxRetriesPerRequest: null,
    retryStrategy: () => (wasReady ? 500 : null),
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(`no answer within ${CONNECT_MS / 1000} s`), CONNECT_MS);
      redis.on("error", reject);
      redis
        .connect()
        .then(() => redis.ping())
        .then(resolve, reject);
    });
  } catch (error) {
    redis.disconnect();
    const { code, message } = error as NodeJS.ErrnoException;
    throw fault(
      `cannot connect: ${code ?? (password ? message?.replaceAll(password, "…") : message) ?? error}`,
    );
  } finally {
    clearTimeout(timer);
  }
  wasReady = true;
  const lost = silence(redis).then((cause) => Promise.reject(fault(cause)));
  lost.catch(() => {});
  return { redis, lost, fault };
}
