import { codeFile } from "../../base/package.js";
import { type Home, homeOf } from "../../io/homes.js";
import type { Entry } from "../../modelling/model.js";
import { InputError } from "../../simulator/errors.js";
import type { Seed } from "../../simulator/random.js";
import { unknownName } from "../../simulator/suggest.js";
import type { Drawing } from "../drawing/drawing.js";
import { type Carried, unpack } from "../engine/carry.js";
import { createPool, DEFAULT_JOBS } from "../engine/pool.js";
import type { Exhibit } from "./exhibit.js";
import { Gallery } from "./gallery.js";
import { type Outcome, type Tested, testClaim } from "./test-claim.js";

export interface ReproduceOptions {
  readonly seed?: Seed;
  readonly timeLimit?: number;
  /** Whether upper bounds face a long search rather than a short one. */
  readonly thorough?: boolean;
  readonly jobs?: number;
  /** The names of the claims to test. The default is all. */
  readonly claims?: readonly string[];
  /** Whether to add what a report shows of each claim. */
  readonly draws?: boolean;
}

export interface ClaimTask extends ReproduceOptions {
  readonly home: Home;
  readonly index: number;
}

/** A tested claim, with what its page shows. */
export type Shown = Outcome &
  Pick<Tested, "growth"> & { readonly drawing?: Drawing; readonly exhibit?: Exhibit };

export async function testAndDraw(
  model: Entry,
  index: number,
  { draws, ...options }: ReproduceOptions,
): Promise<Shown> {
  const { problem, policies } = model;
  const claim = (await model.claims())[index];
  const bench = { problem, policies, ...options };
  const gallery = draws ? new Gallery() : undefined;
  const tested = await testClaim({ ...bench, gallery }, claim);
  const shown =
    gallery && (await (await import("./exhibit.js")).exhibitOf(model, { ...bench, gallery }, claim, tested));
  return { ...tested.outcome, growth: tested.growth, ...shown };
}

/** Tests all claims of these models, on worker threads where those can load them, and returns them in order. */
export async function reproduceClaims(
  models: readonly Entry[],
  options: ReproduceOptions,
  onProgress?: (done: number, total: number) => void,
): Promise<Shown[]> {
  // The claims' inputs are chosen so that the solvers' cheap steps decide them, whatever the machine's speed.
  const { seed, thorough, timeLimit = thorough ? undefined : 0, draws, jobs = DEFAULT_JOBS } = options;
  const settings = { seed, timeLimit, thorough, draws };
  const tasks: { model: Entry; index: number; home?: Home }[] = [];
  for (const model of models) {
    const names = (await model.claims()).map(({ id }) => id);
    const { claims = names } = options;
    const stray = claims.find((name) => !names.includes(name));
    if (stray !== undefined) throw new InputError(unknownName(`claim of ${model.problem.id}`, stray, names));
    for (const [index, name] of names.entries())
      if (claims.includes(name)) tasks.push({ model, index, home: homeOf(model) });
  }

  const threads = Math.min(jobs, tasks.filter(({ home }) => home).length);
  const worker = codeFile("tools/reproduce/worker.js");
  const pool = threads > 0 ? createPool<ClaimTask, Carried<Shown>>(worker, threads, {}) : undefined;
  let done = 0;
  // On this thread they take turns, so that a solver's time is its own.
  let queue: Promise<unknown> = Promise.resolve();
  const inTurn = (model: Entry, index: number): Promise<Shown> => {
    const tested = queue.then(() => testAndDraw(model, index, settings));
    queue = tested;
    return tested;
  };
  try {
    return await Promise.all(
      tasks.map(async ({ model, index, home }) => {
        const shown =
          pool && home ? unpack(await pool.run({ ...settings, home, index })) : await inTurn(model, index);
        onProgress?.(++done, tasks.length);
        return shown;
      }),
    );
  } finally {
    await pool?.destroy();
  }
}

export const outcomeOf = ({
  growth: _growth,
  drawing: _drawing,
  exhibit: _exhibit,
  ...outcome
}: Shown): Outcome => outcome;
