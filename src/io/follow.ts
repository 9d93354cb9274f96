// An input that is still arriving. Any later row may show how a file writes its numbers or dates, or come earlier in time.
// So each prefix is read from the start, by the reader of whole files, and prefixes are spaced so that the work stays linear.

import { setImmediate, setTimeout } from "node:timers/promises";
import { InputError, InstanceError, Interrupted } from "../simulator/errors.js";
import { onceEach, type Warn, warnOnConsole } from "../simulator/instance.js";
import type { Instance, Model, Problem } from "../simulator/problem.js";
import { unlessAborted } from "../simulator/watching.js";
import { BadRow, MOST_NAMED, type RowListener } from "./bad-rows.js";
import { instancesIn, type ReadOptions } from "./read.js";
import { Received } from "./received.js";

/** How to read the input, and when to stop. */
export interface FollowOptions<M extends Model = Model> extends ReadOptions<M> {
  /** Stops the reading. The complete lines so far are then taken for the whole input. */
  readonly signal?: AbortSignal;
  /** Seconds for which new lines wait for more, before they get a prefix of their own. The default is 0.2. */
  readonly latency?: number;
}

/** An input as far as it has arrived. */
export interface Arrived<M extends Model = Model> {
  readonly instance: Instance<M>;
  /** Set for the last one. */
  readonly isWhole: boolean;
}

/** However fast the lines come, a prefix is read each time that they have grown by this factor. */
const GROWTH = 1.5;

/** The lines of all prefixes together: so many for each line that has come, and so many more. */
const [ALLOWANCE, FREE_LINES] = [10, 20_000];

/** Once the reading is stopped, what is on its way still gets so many milliseconds. */
const LAST_CALL_MS = 50;

/** These first lines say how the others are to be read. */
const HEAD = 100;

/** Passes on the first of some warnings that differ only in their numbers. */
export function oncePerKind(warn: Warn): Warn {
  const kinds = new Set<string>();
  return (message) => {
    const kind = message.replace(/[\d.]+|s\b/g, "");
    if (!kinds.has(kind)) warn(message);
    kinds.add(kind);
  };
}

class Follower<M extends Model> {
  readonly received: Received;
  /** The lines that have been looked at, and the number beyond which a prefix is due. */
  seen = 0;
  private due = 1;
  /** The lines of all prefixes so far, and the requests of the latest. */
  private spent = 0;
  private requests = 0;
  private canSkim = true;
  private readonly named = new Set<number | undefined>();
  private readonly warn: Warn;
  private readonly warnEarly: Warn;

  constructor(
    private readonly problem: Problem<M>,
    private readonly name: string,
    private readonly options: ReadOptions<M>,
  ) {
    this.received = new Received(name);
    this.warn = onceEach(options.warn ?? warnOnConsole);
    this.warnEarly = oncePerKind(this.warn);
  }

  get hasGrown(): boolean {
    return this.received.lines > this.due;
  }

  onGrowth(): Promise<Instance<M> | undefined> {
    return this.prefix(this.due, this.due > HEAD);
  }

  async onPause(): Promise<Instance<M> | undefined> {
    const { lines } = this.received;
    const isAllowed = this.spent + lines <= ALLOWANCE * lines + FREE_LINES;
    if (isAllowed || (await this.skimsBadRow())) return this.prefix(lines, true);
    this.seen = lines;
    return undefined;
  }

  async whole(text: string): Promise<Instance<M>> {
    return this.theOneIn(await this.read(text, this.warn, this.nameBadRow));
  }

  /** Undefined if these lines have no new request, or cannot be read without later ones. `isAwaited` lets it say why. */
  private async prefix(lines: number, isAwaited: boolean): Promise<Instance<M> | undefined> {
    [this.seen, this.spent, this.due] = [
      lines,
      this.spent + lines,
      Math.max(this.due, Math.ceil(GROWTH * lines)),
    ];
    const warnings: string[] = [];
    let instances: Instance<M>[];
    try {
      instances = await this.read(this.received.text(lines), (text) => warnings.push(text), this.nameBadRow);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // A row may be bad only for want of the lines after it, as where a format is told from their number.
      const isBad =
        error instanceof BadRow && (await this.hasBadRow(this.received.text(this.received.lines)));
      if (isBad || (error.cause instanceof InstanceError && error.cause.path[0] === "setup" && isAwaited))
        throw error;
      if (isAwaited && !/the file is empty$/.test(error.message))
        this.warnEarly(`no result yet: ${error.message}`);
      return undefined;
    }
    const instance = this.theOneIn(instances);
    if (instance.requests.length <= this.requests) return undefined;
    this.requests = instance.requests.length;
    // Bad rows are named one by one, and counted at the end.
    for (const text of warnings) if (!/bad rows? of \d+ left out/.test(text)) this.warnEarly(text);
    return instance;
  }

  /** Looks at the new lines alone, so that a bad one is named without delay. After a false alarm it gives that up. */
  private async skimsBadRow(): Promise<boolean> {
    if (!this.canSkim || this.options.skipBadRows) return false;
    this.canSkim = !(await this.hasBadRow(this.received.excerpt(HEAD, this.seen)));
    return !this.canSkim;
  }

  private hasBadRow(text: string): Promise<boolean> {
    return this.read(text, () => {}).then(
      () => false,
      (error) => error instanceof BadRow,
    );
  }

  private read(text: string, warn: Warn, onBadRow?: RowListener): Promise<Instance<M>[]> {
    return instancesIn(this.problem, this.name, () => text, { ...this.options, warn }, onBadRow);
  }

  private readonly nameBadRow: RowListener = (line, cause) => {
    if (this.named.has(line) || this.named.size >= MOST_NAMED) return;
    this.named.add(line);
    this.warn(`${this.name}${line === undefined ? "" : `:${line}`}: left out: ${cause}`);
  };

  private theOneIn(instances: readonly Instance<M>[]): Instance<M> {
    if (instances.length === 1) return instances[0];
    throw new InputError(
      `${this.name}: it holds several instances, and only one can be followed as it arrives`,
    );
  }
}

/** Gives the chunks of a source, each within some time. */
class Chunks {
  isOver = false;
  private readonly iterator: AsyncIterator<Uint8Array | string>;
  private pending?: Promise<IteratorResult<Uint8Array | string>>;

  constructor(source: AsyncIterable<Uint8Array | string>) {
    this.iterator = source[Symbol.asyncIterator]();
  }

  /** Empty if nothing comes before the deadline, or the signal. */
  async next(deadline: number, signal?: AbortSignal): Promise<Uint8Array | string> {
    this.pending ??= this.iterator.next();
    const timer = new AbortController();
    const wait = Math.max(0, deadline - performance.now());
    const late = wait < Infinity ? [setTimeout(wait, undefined, { signal: timer.signal })] : [];
    const result = await unlessAborted(signal, Promise.race([this.pending, ...late]))
      .catch((error) => {
        if (!(error instanceof Interrupted)) throw error;
      })
      .finally(() => timer.abort());
    if (!result) return "";
    [this.pending, this.isOver] = [undefined, result.done === true];
    return result.value ?? "";
  }

  /** A source that is waiting for data would keep its answer for as long. */
  close(): void {
    this.iterator.return?.().catch(() => {});
  }
}

/**
 * Reads an input while it is still arriving, in any format that `readInstances` reads, and yields ever longer prefixes of it.
 * The last is the whole. All prefixes together are at most about ten times as long as that.
 *
 * @example
 * for await (const { instance, isWhole } of followInput(binPacking, process.stdin)) {
 *   const { ratio } = await run({ problem: binPacking, policy: firstFit, adversary: instance, timeLimit: 0 });
 *   console.log(isWhole ? "in all" : "so far", ratio);
 * }
 */
export async function* followInput<M extends Model>(
  problem: Problem<M>,
  source: AsyncIterable<Uint8Array | string>,
  options: FollowOptions<NoInfer<M>> = {},
): AsyncGenerator<Arrived<M>> {
  const { name = "-", signal, latency = 0.2 } = options;
  const [follower, chunks] = [new Follower(problem, name, options), new Chunks(source)];
  const { received } = follower;
  try {
    for (let deadline = Infinity; !chunks.isOver && !signal?.aborted; ) {
      if (received.lines > follower.seen) deadline = Math.min(deadline, performance.now() + 1000 * latency);
      if (!follower.hasGrown && performance.now() < deadline) {
        received.add(await chunks.next(deadline, signal));
        continue;
      }
      const instance = await (follower.hasGrown ? follower.onGrowth() : follower.onPause());
      if (instance) yield { instance, isWhole: false };
      deadline = Infinity;
      await setImmediate();
    }
    // Ctrl-C also ends the program that writes the input, perhaps in the middle of a line, and that news may come first.
    if (received.endsInLine && signal) await setTimeout(LAST_CALL_MS);
    for (const deadline = performance.now() + LAST_CALL_MS; !chunks.isOver && performance.now() < deadline; )
      received.add(await chunks.next(deadline));
    if (signal?.aborted && received.lines === 0)
      throw new Interrupted("interrupted before any request had come");
    yield {
      instance: await follower.whole(signal?.aborted ? received.text(received.lines) : received.whole),
      isWhole: true,
    };
  } finally {
    chunks.close();
  }
}
