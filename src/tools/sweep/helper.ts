import { type ChildProcess, fork } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { codeFile } from "../../base/package.js";
import type { Carried } from "../engine/carry.js";
import type { Played, RoundTask } from "./round.js";

/** What a helper is sent. Its answer is undefined if the experiment is not the one that the sweep has loaded. */
export interface Assignment {
  readonly file: string;
  readonly fingerprint: string;
  readonly runLimit?: number;
  readonly task: RoundTask;
}
export type Answer = Carried<Played[] | undefined>;

/** How V8 begins its last words, which take dozens of lines. */
const CRASH_REPORT = /^(<--- Last few GCs|# Fatal|FATAL ERROR)/;

/** A process that plays one task at a time. Unlike a thread, it can run out of memory without taking the sweep along. */
export class Helper {
  isAlive = true;
  private readonly child: ChildProcess;
  private readonly ended: Promise<void>;
  private report: string[] = [];
  private waiting: { resolve(answer: Answer): void; reject(error: Error): void } | undefined;

  constructor() {
    // It installs the loader for users' files itself, whichever one this process was started with.
    const execArgv = process.execArgv.filter((flag) => /^--max[-_]old[-_]space[-_]size=/.test(flag));
    this.child = fork(codeFile("tools/sweep/worker.js"), process.argv.slice(2), {
      execArgv,
      serialization: "advanced",
      stdio: ["ignore", "inherit", "pipe", "ipc"],
    });
    createInterface({ input: this.child.stderr as Readable }).on("line", (line) => this.hear(line));
    this.child.on("message", (answer: Answer) => this.waiting?.resolve(answer));
    this.ended = new Promise((resolve) => {
      const end = (cause: string): void => {
        this.isAlive = false;
        this.waiting?.reject(new Error(cause));
        resolve();
      };
      this.child.on("error", (error) => this.child.pid === undefined && end(error.message));
      // A program that a player has started may keep the pipe open for long.
      this.child.on("exit", () => setTimeout(() => this.child.stderr?.destroy(), 500).unref());
      this.child.on("close", (code, signal) => end(this.causeOf(code, signal)));
    });
  }

  /** Rejects if the process dies. */
  play(assignment: Assignment): Promise<Answer> {
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject };
      this.child.send(assignment);
    });
  }

  kill(): Promise<void> {
    this.child.kill("SIGKILL");
    return this.ended;
  }

  private hear(line: string): void {
    const isCrash = CRASH_REPORT.test(line) || this.report.length > 0;
    if (isCrash && this.report.length < 100) this.report.push(line);
    else if (line !== "" && line !== "#") console.error(line);
  }

  private causeOf(code: number | null, signal: string | null): string {
    if (/out of memory|invalid size|invalid (array|table) (length|size)/i.test(this.report.join()))
      return "the process ran out of memory";
    return signal ? `the process was ended by ${signal}` : `the process exited with code ${code}`;
  }
}
