// Another program, with which lines are exchanged while this thread waits. A referee cannot wait in any other way.
import { type ChildProcess, spawn } from "node:child_process";
import { readSync, writeSync } from "node:fs";
import type { Socket } from "node:net";
import { InputError } from "../../simulator/errors.js";

/**
 * Starts the program beside a guard, in a process group of their own. The guard waits for this process to let go of descriptor 3,
 * as it does however it ends, and then ends the whole group.
 */
const GUARDED = '(read line <&3; kill -s KILL 0) >/dev/null 2>&1 & exec "$@" 3<&-';

/** Milliseconds: of looking for an answer without a pause, of the longest pause, and for the program to end by itself. */
const [EAGER, LONGEST_PAUSE, FAREWELL] = [0.3, 20, 1000];

const NEWLINE = 10;

/** A program's environment variables. It is written out, so that users need not install Node's types. */
export type Environment = Readonly<Record<string, string | undefined>>;
const sleeper = new Int32Array(new SharedArrayBuffer(4));
const running = new Set<LineProcess>();

function endAll(): void {
  for (const each of running) each.end();
}

/** Node has no public way to read a child's pipe at once. */
function descriptorOf(pipe: unknown): number {
  return (pipe as { _handle?: { fd: number } })._handle?.fd ?? -1;
}

/** The count of bytes, 0 if the other side has gone, or undefined if it is not ready. */
function attempt(transfer: () => number): number | undefined {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return transfer();
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EAGAIN" ? undefined : 0;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Waits in short pauses, as neither the run limit nor Ctrl-C could break into a read that blocks. */
function patiently(transfer: () => number, most = Infinity): number {
  const began = performance.now();
  for (;;) {
    const count = attempt(transfer);
    if (count !== undefined) return count;
    const waited = performance.now() - began;
    if (waited > most) return 0;
    if (waited > EAGER) Atomics.wait(sleeper, 0, 0, Math.min(waited / 8, LONGEST_PAUSE));
  }
}

export class LineProcess {
  private readonly child: ChildProcess;
  private readonly chunk = Buffer.allocUnsafe(1 << 16);
  private unread = Buffer.alloc(0);

  constructor(command: readonly string[], env?: Environment) {
    if (process.platform === "win32")
      throw new InputError("a policy in another language needs Linux or macOS; on Windows, use WSL");
    this.child = spawn("/bin/sh", ["-c", GUARDED, "sh", ...command], {
      env,
      detached: true,
      stdio: ["pipe", "pipe", 2, "pipe"],
    });
    this.child.on("error", () => {}).unref();
    if (this.child.pid === undefined) throw new InputError(`${command[0]} could not be started`);
    for (const pipe of this.child.stdio) (pipe as Socket | null)?.on("error", () => {}).unref();
    // Whatever Node reads in the background would be lost.
    Reflect.get(this.child.stdout as Socket, "_handle").readStop();
    this.child.once("exit", () => this.kill());
    if (running.size === 0) process.on("exit", endAll);
    running.add(this);
  }

  get isRunning(): boolean {
    return running.has(this);
  }

  write(line: string): void {
    const [bytes, to] = [Buffer.from(`${line}\n`), descriptorOf(this.child.stdin)];
    for (let sent = 0, count = 1; sent < bytes.length && count > 0; sent += count)
      count = patiently(() => writeSync(to, bytes, sent));
  }

  /** Undefined if the program has ended, or has been silent for `most` milliseconds. */
  read(most?: number): string | undefined {
    const [parts, from] = [[this.unread], descriptorOf(this.child.stdout)];
    while (!parts[parts.length - 1].includes(NEWLINE)) {
      const count = patiently(() => readSync(from, this.chunk), most);
      if (count === 0) return undefined;
      parts.push(Buffer.from(this.chunk.subarray(0, count)));
      if (parts.length === 2 && parts[0].length === 0) parts.shift();
    }
    const all = parts.length === 1 ? parts[0] : Buffer.concat(parts);
    const end = all.indexOf(NEWLINE);
    this.unread = all.subarray(end + 1);
    return all.toString("utf8", 0, end);
  }

  /** Closes the program's input, and gives it a moment to write out what it holds. */
  end(): void {
    const from = descriptorOf(this.child.stdout);
    this.child.stdin?.destroy();
    patiently(() => readSync(from, this.chunk), FAREWELL);
    this.kill();
  }

  /** Ends the program and all that it has started. */
  kill(): void {
    if (!running.delete(this)) return;
    if (running.size === 0) process.off("exit", endAll);
    attempt(() => Number(process.kill(-(this.child.pid as number), "SIGKILL")));
    for (const pipe of this.child.stdio) pipe?.destroy();
  }
}
