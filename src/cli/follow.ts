// `run --follow`: results for growing prefixes of an input that is still arriving.

import { type BigIntStats, createReadStream, fstatSync, openSync } from "node:fs";
import type { Readable } from "node:stream";
import { Observable } from "rxjs";
import { noteRead } from "../io/files-read.js";
import { followInput, oncePerKind } from "../io/follow.js";
import { fileError } from "../io/text-file.js";
import { Foul, InputError, Interrupted, UnsupportedError } from "../simulator/errors.js";
import type { PlayEvent } from "../simulator/events.js";
import type { Match } from "../simulator/match.js";
import { endsOf } from "../simulator/play.js";
import type { Policy } from "../simulator/policy.js";
import type { Predictor } from "../simulator/predictor.js";
import type { Instance, Model, Problem } from "../simulator/problem.js";
import { type RunRecord, recordOf } from "../simulator/result.js";
import { unlessInterrupted } from "../simulator/run-limit.js";
import { type TrialsOptions, trialsOf } from "../simulator/trials.js";
import { readOptionsOf } from "./inputs.js";
import { LiveOutput } from "./live-output.js";
import { untilInterrupted } from "./terminal/interruptible.js";
import type { InputFlags, OutputFlags, ReportFlags, SolverFlags } from "./terminal/options.js";
import { isRead, warn } from "./terminal/output.js";
import { checkTargets } from "./terminal/targets.js";

type FollowFlags = InputFlags & OutputFlags & ReportFlags & SolverFlags & { readonly save?: string };

/** Seconds for the last optimum after Ctrl-C, unless --time-limit says otherwise. */
const HURRIED_SECONDS = 1;

/** Opens the one file of --input. It then counts as read, so that no flag overwrites it. */
function openInput({ input = [] }: InputFlags): [Readable, BigIntStats] {
  if (input.length !== 1) throw new InputError("--follow needs one input, such as --input -");
  const [path] = input;
  try {
    const file = path === "-" ? 0 : openSync(path, "r");
    const stats = fstatSync(file, { bigint: true });
    if (stats.isDirectory()) throw new InputError(`${path}: it is a folder, not a file`);
    if (stats.isFile()) noteRead(stats, Buffer.alloc(0));
    return [path === "-" ? process.stdin : createReadStream(path, { fd: file }), stats];
  } catch (error) {
    throw fileError(path, error);
  }
}

/** Ctrl-C is taken over, and so would wait for a policy that hangs, unless it can break into the run. */
const breakable = (events: Observable<PlayEvent>): Observable<PlayEvent> =>
  new Observable((subscriber) => void unlessInterrupted(() => endsOf(events).subscribe(subscriber)));

/** A model may refuse an input that is cut short. That is no fault, and neither is Ctrl-C. */
const isPassing = (error: unknown): boolean =>
  error instanceof Interrupted ||
  error instanceof Foul ||
  (error instanceof InputError && !(error instanceof UnsupportedError));

export class LiveRun {
  readonly output: LiveOutput;
  private readonly source: Readable;
  private readonly stats: BigIntStats;
  private readonly warn = oncePerKind(warn);

  constructor(
    private readonly flags: FollowFlags,
    private readonly predictor?: Predictor,
  ) {
    [this.source, this.stats] = openInput(flags);
    this.output = new LiveOutput(flags);
  }

  private get writesFiles(): boolean {
    const { save, report, export: folder } = this.flags;
    return (save ?? report ?? folder) !== undefined;
  }

  /** The file behind a pipe is known only by its content, so that is kept where a flag might overwrite the file. */
  private async *chunks(kept: Buffer[]): AsyncGenerator<Buffer> {
    for await (const chunk of this.source) {
      if (this.writesFiles) kept.push(chunk);
      yield chunk;
    }
  }

  /** Prints the results of the prefixes. Returns the whole input, or all that has come until Ctrl-C, unless nobody wants it. */
  follow(
    problem: Problem,
    policiesFor: (setup: object) => readonly Policy[],
    eventsOf: (match: Match) => Observable<PlayEvent>,
  ): Promise<{ adversary: Instance; policies: readonly Policy[]; timeLimit?: number }[]> {
    const { flags, source } = this;
    const kept: Buffer[] = [];
    return untilInterrupted(async ({ signal }) => {
      const options = { ...readOptionsOf(problem, flags), name: flags.input?.[0], signal };
      for await (const { instance, isWhole } of followInput(problem, this.chunks(kept), options)) {
        const fixture = { adversary: instance, policies: policiesFor(instance.setup) };
        if (isWhole) {
          noteRead(this.stats, Buffer.concat(kept));
          if (kept.length > 0) await checkTargets(flags);
          return [{ ...fixture, timeLimit: signal.aborted ? HURRIED_SECONDS : undefined }];
        }
        if (isRead()) await this.playPrefix({ problem, ...fixture }, eventsOf);
        else if (!this.writesFiles) break;
      }
      return [];
    }).finally(() => source.destroy());
  }

  private async playPrefix(
    prefix: TrialsOptions<Model>,
    eventsOf: (match: Match) => Observable<PlayEvent>,
  ): Promise<void> {
    const options = {
      ...prefix,
      predictor: this.predictor,
      seed: this.flags.seed,
      timeLimit: 0,
      warn: this.warn,
    };
    const records: RunRecord[] = [];
    try {
      for await (const result of trialsOf(options, (match) => breakable(eventsOf(match))))
        records.push(recordOf(result));
    } catch (error) {
      if (isPassing(error)) return;
      throw error;
    }
    await this.output.add(records, true);
  }
}
