import { loadModel } from "../catalog.js";
import { type Drawing, drawingOf } from "../drawing/drawing.js";
import type { Seed } from "../simulator/random.js";
import { type Carried, unpack } from "../threads/carry.js";
import { createPool, DEFAULT_JOBS } from "../threads/pool.js";
import { type Outcome, type Tested, testClaim } from "./test-claim.js";

export interface ReproduceOptions {
  readonly seed?: Seed;
  readonly timeLimit?: number;
  /** Whether upper bounds face a long search rather than a short one. */
  readonly thorough?: boolean;
  readonly jobs?: number;
  /** Whether to draw the deciding runs. */
  readonly draws?: boolean;
}

export interface ClaimTask extends ReproduceOptions {
  readonly id: string;
  readonly index: number;
}

/** A tested claim, with its deciding run drawn. */
export type Shown = Outcome & Pick<Tested, "growth"> & { readonly drawing?: Drawing };

/** Longer runs make poor illustrations. */
const MAX_DRAWN = 2000;

export async function runTask({ id, index, draws, ...options }: ClaimTask): Promise<Shown> {
  const { problem, policies, claims } = await loadModel(id);
  const { outcome, growth, example } = await testClaim(
    { problem, policies, ...options },
    (await claims())[index],
  );
  return {
    ...outcome,
    growth,
    drawing: draws && example && example.requests <= MAX_DRAWN ? drawingOf(problem, example) : undefined,
  };
}

/** Tests all claims of these models on worker threads, and returns them in the catalog's order. */
export async function reproduceClaims(
  ids: readonly string[],
  options: ReproduceOptions,
  onProgress?: (done: number, total: number) => void,
): Promise<Shown[]> {
  // The claims' inputs are chosen so that the solvers' cheap steps decide them, whatever the machine's speed.
  const { seed, thorough, timeLimit = thorough ? undefined : 0, draws, jobs = DEFAULT_JOBS } = options;
  const tasks: ClaimTask[] = [];
  for (const id of ids)
    for (const index of (await (await loadModel(id)).claims()).keys())
      tasks.push({ id, index, seed, timeLimit, thorough, draws });
  if (tasks.length === 0) return [];
  const pool = createPool<ClaimTask, Carried<Shown>>(
    new URL("../reproduce/worker.js", import.meta.url),
    Math.min(jobs, tasks.length),
    {},
  );
  let done = 0;
  try {
    return await Promise.all(
      tasks.map(async (task) => {
        const shown = unpack(await pool.run(task));
        onProgress?.(++done, tasks.length);
        return shown;
      }),
    );
  } finally {
    await pool.destroy();
  }
}

export const outcomeOf = ({ growth: _growth, drawing: _drawing, ...outcome }: Shown): Outcome => outcome;
