// A run's prefixes, each played and solved by itself.

import type { Match } from "../../simulator/match.js";
import type { Interval } from "../../simulator/problem.js";
import type { RunRecord } from "../../simulator/result.js";
import { endAfter, ifPossible, prefixSolver } from "../engine/prefixes.js";
import { type Sides, sceneOf } from "./scene.js";

/** The run on its first so many requests. Without an optimum, the solver has refused them. */
export interface Stage extends Sides {
  readonly requests: number;
  readonly value: number;
  readonly optimum?: Interval;
  readonly ratio?: Interval;
}

/** Seconds after which no further prefix is begun. Only a solver or a policy that is slow takes that long. */
const PATIENCE = 10;

/** About so many evenly spread numbers from 1 to below `length`. Each start of the list is spread evenly too. */
function spread(length: number, count: number): number[] {
  const stride = Math.ceil(length / count);
  const indexes = Array.from({ length: Math.ceil(length / stride) - 1 }, (_, at) => at + 1);
  return indexes.sort((a, b) => (b & -b) - (a & -a)).map((index) => index * stride);
}

function stageAt(match: Match, requests: number, solve: ReturnType<typeof prefixSolver>): Stage | undefined {
  const end = endAfter(match, requests);
  if (!end) return undefined;
  const { optimum, ratio } = solve(end) ?? {};
  const scene = ifPossible(() => sceneOf(match.problem, end, optimum));
  const figures = optimum && { optimum: { lower: optimum.lower, upper: optimum.upper }, ratio };
  return scene && { requests, value: end.value, ...figures, online: scene.online, offline: scene.offline };
}

/** Up to so many proper prefixes, with so many seconds for their optima. Undefined if the match does not give the run's own result again. */
export function stagesOf(
  match: Match,
  whole: RunRecord,
  count: number,
  seconds: number,
): Stage[] | undefined {
  const solve = prefixSolver(seconds);
  const deadline = performance.now() + 1000 * PATIENCE;
  if (whole.requests === 0 || endAfter(match, whole.requests)?.value !== whole.value) return undefined;
  return spread(whole.requests, count)
    .flatMap((requests) => (performance.now() < deadline && stageAt(match, requests, solve)) || [])
    .sort((a, b) => a.requests - b.requests);
}
