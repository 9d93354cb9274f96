import { existsSync, readFileSync, rmSync, statSync, utimesSync } from "node:fs";
import { hostname } from "node:os";
import { resolve } from "node:path";
import { onExit } from "signal-exit";
import { writeNew } from "../../io/write.js";
import { InputError } from "../../simulator/errors.js";
import type { Warn } from "../../simulator/instance.js";

/** A lock is touched this often. It counts as left behind when it has not been for long. */
const [TOUCH_MS, STALE_MS] = [5000, 120_000];

const held = new Set<string>();

function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process that nobody has waited for still answers.
    return !existsSync(`/proc/${pid}/stat`) || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Refuses a lock whose holder is, or may be, still at work. */
function expectAbandoned(path: string, warn: Warn): void {
  const [host, pid] = readFileSync(path, "utf8").trim().split(" ");
  if (pid === undefined) return;
  const isHere = host === hostname();
  if (
    isHere &&
    !(Number(pid) === process.pid ? held.has(resolve(path)) : Number(pid) > 0 && isAlive(Number(pid)))
  )
    return;
  // A process of that number may be any other by now, so it is the signs of life that count.
  const silence = Date.now() - statSync(path).mtimeMs;
  const holder = isHere ? `process ${pid}` : `process ${pid} on ${host}`;
  if (silence < STALE_MS)
    throw new InputError(
      `${path}: another sweep, ${holder}, is writing here; if it has died, delete this file or wait ${Math.ceil((STALE_MS - silence) / 1000)} s`,
    );
  warn(
    `${path}: taken over from ${holder}, which has been silent for ${Math.round(silence / 60_000)} minutes`,
  );
}

/** Keeps a second sweep, on any machine, out of a results file. */
export class Lock {
  private readonly text = `${hostname()} ${process.pid}`;
  private readonly timer: NodeJS.Timeout;
  private readonly unhook: () => void;

  constructor(
    private readonly path: string,
    warn: Warn,
  ) {
    if (existsSync(path)) {
      expectAbandoned(path, warn);
      rmSync(path, { force: true });
    }
    try {
      writeNew(path, this.text);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
      throw new InputError(`${path}: another sweep has just begun to write here`);
    }
    held.add(resolve(path));
    this.timer = setInterval(() => this.touch(), TOUCH_MS).unref();
    // A job that is cancelled can then be submitted again at once, on any machine.
    this.unhook = onExit(() => this.remove());
  }

  /** Refuses to go on if another sweep has taken over, as it may after this one was suspended for long. */
  check(): void {
    const holder = this.holder();
    if (holder && holder !== this.text)
      throw new InputError(`${this.path}: another sweep (${holder}) has taken over`);
  }

  release(): void {
    clearInterval(this.timer);
    this.unhook();
    this.remove();
  }

  private holder(): string | undefined {
    try {
      return readFileSync(this.path, "utf8");
    } catch {
      return undefined;
    }
  }

  private touch(): void {
    try {
      utimesSync(this.path, new Date(), new Date());
    } catch {
      // If the folder has gone, the next result says so.
    }
  }

  private remove(): void {
    held.delete(resolve(this.path));
    if (this.holder() === this.text) rmSync(this.path, { force: true });
  }
}
