import { type Home, homeOf } from "../../io/homes.js";
import type { Claim } from "../../modelling/claim.js";
import type { Entry } from "../../modelling/model.js";
import { InputError } from "../../simulator/errors.js";
import type { Seed } from "../../simulator/random.js";
import { unknownName } from "../../simulator/suggest.js";
import { unlessAborted } from "../../simulator/watching.js";
import type { Drawing } from "../drawing/drawing.js";
import { DEFAULT_JOBS, WorkerPool } from "../engine/worker-pool.js";
import type { Thoroughness } from "./bench.js";
import type { Exhibit } from "./exhibit.js";
import { Gallery } from "./gallery.js";
import { filesFor, withFile } from "./needed-files.js";
import { type Outcome, type Tested, testClaim } from "./test-claim.js";

/** Which claims `reproduce` tests, and how thoroughly. */
export interface ReproduceOptions {
  readonly seed?: Seed;
  readonly timeLimit?: number;
  /** Whether the claims face searches of a minute or so each, rather than a few seconds. */
  readonly thorough?: boolean;
  /** Whether they face only the short searches, as they do when all models are tested at once. */
  readonly quick?: boolean;
  readonly jobs?: number;
  /** The names of the claims to test. The default is all. */
  readonly claims?: readonly string[];
  /** A file that a quoted claim needs in order to run, or a folder with such files. */
  readonly input?: string;
  /** Whether to add what a report shows of each claim. */
  readonly draws?: boolean;
}

/** What is the same for all claims of one command. */
export interface ClaimTestSettings extends Pick<ReproduceOptions, "seed" | "timeLimit" | "draws"> {
  readonly effort: Thoroughness;
}

export interface ClaimTask {
  readonly home?: Home;
  readonly index: number;
  /** Where the file is that the claim needs. */
  readonly file?: string;
}

/** A tested claim, with what its page shows. */
export type Shown = Outcome &
  Pick<Tested, "growth"> & { readonly drawing?: Drawing; readonly exhibit?: Exhibit };

export async function testAndDraw(
  model: Entry,
  { index, file }: ClaimTask,
  { draws, ...options }: ClaimTestSettings,
): Promise<Shown> {
  const { problem, policies, adversaries } = model;
  const claims = await model.claims();
  const claim = withFile(problem, claims[index], file);
  const upperBounds = claims.filter(({ kind }) => kind === "upper-bound").length;
  const mayBeSlow = !("module" in (homeOf(model) ?? {}));
  const bench = { problem, policies, adversaries, mayBeSlow, upperBounds, ...options };
  const gallery = draws ? new Gallery() : undefined;
  const tested = await testClaim({ ...bench, gallery }, claim);
  const shown =
    gallery &&
    (await (await import("./exhibit.js")).exhibitOf(model, { ...bench, gallery }, claim, tested, file));
  return { ...tested.outcome, growth: tested.growth, ...shown };
}

/** Tests all claims of these models, on worker threads where those can load them, and returns them in order. */
export async function reproduceClaims(
  models: readonly Entry[],
  options: ReproduceOptions,
  {
    signal,
    onTested,
  }: { signal?: AbortSignal; onTested?(done: number, total: number, shown: Shown): void } = {},
): Promise<Shown[]> {
  // The claims' inputs are chosen so that the solvers' cheap steps decide them, whatever the machine's speed.
  const { seed, thorough, quick, timeLimit = thorough ? undefined : 0, draws, jobs = DEFAULT_JOBS } = options;
  if (thorough && quick) throw new InputError("the searches cannot be both quick and thorough");
  const effort = thorough ? "thorough" : quick || models.length > 1 ? "quick" : "alone";
  const settings: ClaimTestSettings = { seed, timeLimit, effort, draws };
  const tasks: (ClaimTask & { model: Entry; claim: Claim })[] = [];
  for (const model of models) {
    const all = await model.claims();
    const names = all.map(({ id }) => id);
    const { claims = names } = options;
    const stray = claims.find((name) => !names.includes(name));
    if (stray !== undefined) throw new InputError(unknownName(`claim of ${model.problem.id}`, stray, names));
    for (const [index, claim] of all.entries())
      if (claims.includes(claim.id)) tasks.push({ model, claim, index, home: homeOf(model) });
  }
  const files = filesFor(
    tasks.map(({ claim }) => claim),
    options.input,
  );
  // A wrong file is refused before the work starts.
  for (const { model, claim } of tasks) withFile(model.problem, claim, files.get(claim));

  const count = Math.min(jobs, tasks.filter(({ home }) => home).length);
  const here = ({ model, ...task }: ClaimTask & { model?: Entry }): Promise<Shown> => {
    signal?.throwIfAborted();
    return testAndDraw(model as Entry, task, settings);
  };
  // A model that no thread can load stays on this one, where its claims take turns, so that a solver's time is its own.
  const local = new WorkerPool({ here });
  const pool = new WorkerPool({
    here,
    threads: { count, file: "tools/reproduce/worker.js", data: settings },
  });
  let done = 0;
  try {
    const all = Promise.all(
      tasks.map(async ({ model, claim, index, home }) => {
        const file = files.get(claim);
        const shown = await (home && count > 0
          ? pool.perform({ home, index, file })
          : local.perform({ model, index, file }));
        onTested?.(++done, tasks.length, shown);
        return shown;
      }),
    );
    return await unlessAborted(signal, all);
  } finally {
    await pool.close();
  }
}

export const outcomeOf = ({
  growth: _growth,
  drawing: _drawing,
  exhibit: _exhibit,
  ...outcome
}: Shown): Outcome => outcome;
