// A program that plays a policy, by the protocol of docs/reference/protocol.md. One process serves all runs of a thread.
import { writeSync } from "node:fs";
import * as z from "zod";
import { BadQuery, Foul, InputError, messageOf, show } from "../../simulator/errors.js";
import { runLimit } from "../../simulator/run-limit.js";
import { parseWith } from "../../simulator/schema.js";
import { type Environment, LineProcess } from "./process.js";
import type { Showing } from "./values.js";

/** However short the run limit is, a program has so many seconds to load. */
const LOADING_SECONDS = 10;

/** Milliseconds between the looks for a program that was left in the middle of its turn. */
const SWEEP_INTERVAL = 200;

const greetingSchema = z.strictObject({
  protocol: z.literal(1),
  name: z.string().min(1).optional(),
  summary: z.string().optional(),
  citation: z.string().optional(),
  params: z.record(z.string(), z.json()).optional(),
  randomized: z.boolean().optional(),
  shiftInvariant: z.boolean().optional(),
  files: z.array(z.string()).default([]),
});

/** What a program says of itself, in its first line. */
export type Greeting = z.infer<typeof greetingSchema>;

type Message = Readonly<Record<string, unknown>>;

/** An error whose stack is the program's own, which a thread passes on as it does any stack. */
function errorIn({ error, traceback }: Message): Error {
  const thrown = new Error(String(error));
  const lines = typeof traceback === "string" ? traceback.replace(/^Traceback.*\n/, "") : "";
  return Object.assign(thrown, { stack: lines && `Traceback (most recent call last):\n${lines.trimEnd()}` });
}

function messageIn(line: string): Message | undefined {
  try {
    return line.startsWith("{") ? JSON.parse(line) : undefined;
  } catch {
    return undefined;
  }
}

/** The exchange with one process. */
export class Conversation {
  readonly greeting: Greeting;
  private readonly process: LineProcess;
  /** Still true after a turn only if the run limit or Ctrl-C has broken into it. */
  private isInTurn = false;
  private runs = 0;
  private ended: number[] = [];

  constructor(
    private readonly title: string,
    command: readonly string[],
    env?: Environment,
  ) {
    this.process = new LineProcess(command, env);
    const timer = setInterval(() => this.isUsable || clearInterval(timer), SWEEP_INTERVAL).unref();
    this.isInTurn = true;
    try {
      this.greeting = this.greet();
    } catch (error) {
      this.process.kill();
      throw error;
    }
    this.isInTurn = false;
  }

  /** A program that was left in the middle of its turn may never come back, and is ended. */
  get isUsable(): boolean {
    if (this.isInTurn) this.process.kill();
    return this.process.isRunning;
  }

  nextRun(): number {
    return ++this.runs;
  }

  /** The program is told with the next start. */
  endRun(run: number): void {
    this.ended.push(run);
  }

  takeEnded(): number[] {
    return this.ended.splice(0);
  }

  /** Sends a message, answers the questions that follow, and returns the last word. `draw` answers those for random numbers. */
  turn(message: Message, shown: Showing, draw: (kind: unknown, args: unknown[]) => unknown): Message {
    if (!this.isUsable) throw new Foul("policy", "its process has ended");
    this.isInTurn = true;
    let fatal: { readonly error: unknown } | undefined;
    const answerTo = ({ ask, draw: kind, args = [] }: Message): Message => {
      try {
        if (!Array.isArray(args)) throw new BadQuery(`args must be a list, got ${show(args)}`);
        if (kind !== undefined) return { value: shown.write(draw(kind, args)) };
        if (shown.has(ask)) return { value: shown.answer(ask, args) };
        throw new BadQuery(`there is no question ${show(ask)} in this turn`);
      } catch (error) {
        // Whatever else is thrown ends the run, even if the program catches it.
        if (!(error instanceof BadQuery)) fatal ??= { error };
        return { error: messageOf(error) };
      }
    };
    for (let next = message; ; ) {
      this.process.write(JSON.stringify(next));
      const reply = this.listen();
      if (!reply) throw new Foul("policy", "its process has ended");
      if ("ask" in reply || "draw" in reply) {
        next = answerTo(reply);
        continue;
      }
      this.isInTurn = false;
      if (fatal) throw fatal.error;
      if ("error" in reply) throw errorIn(reply);
      return reply;
    }
  }

  /** A line that is no message was printed by the way, and is passed on. */
  private listen(most?: number): Message | undefined {
    for (let line = this.process.read(most); line !== undefined; line = this.process.read(most)) {
      const message = messageIn(line);
      if (message) return message;
      writeSync(2, `${line}\n`);
    }
    this.process.kill();
    return undefined;
  }

  private greet(): Greeting {
    const [began, seconds] = [performance.now(), Math.max(runLimit() ?? Infinity, LOADING_SECONDS)];
    const first = this.listen(1000 * seconds);
    const failure = (why: string, cause?: Error): InputError =>
      new InputError(`${this.title}: could not be loaded: ${why}`, { cause });
    if (!first)
      throw failure(
        performance.now() - began < 1000 * seconds
          ? "its process has ended"
          : `it took more than ${seconds} s`,
      );
    if ("error" in first) throw failure(String(first.error), errorIn(first));
    try {
      return parseWith(greetingSchema, first);
    } catch (error) {
      throw failure(`in what it says of itself, ${messageOf(error)}`);
    }
  }
}
