import { Total } from "../../../base/numbers/rounding.js";
import type { Budget, Instance, Solved } from "../../../simulator/problem.js";
import { inRounds, sliceOf } from "../../shared/optimizing/rounds.js";
import { independentBlocks, joinOverruns } from "../../shared/scheduling/blocks.js";
import { Plan } from "../../shared/scheduling/plan.js";
import type { FlowRejection } from "../model.js";
import { Block, BRANCH_STEP } from "./block.js";
import { relaxedFlow } from "./bounds.js";
import { goodPlan, letMachinesPick } from "./heuristics.js";

/** An input up to this size is searched for a few milliseconds even without a time limit. */
const CHEAP = { jobs: 12, work: 20_000 * BRANCH_STEP };

/** From so many jobs on, the time would be up before local search and the prices had got far. So both get a better start. */
const LONG = 1000;

/** Jobs times machines, with room to spare. */
const PICKED_PER_SECOND = 1e6;

function* blocksOf(plan: Plan, preemptive: boolean): Generator<Block> {
  for (const { from, to } of independentBlocks(plan.jobs, (job) => plan.ends[job]))
    yield new Block(plan, preemptive, from, to, relaxedFlow(plan.jobs.slice(from, to)));
}

export function leastFlow(
  { setup: { machines, preemptive }, requests: jobs }: Instance<FlowRejection>,
  budget: Budget,
): Solved<FlowRejection> {
  if (jobs.length === 0 || (machines === 1 && preemptive)) {
    const plan = new Plan(jobs);
    const pieces = plan.pieces(true);
    return { solution: { pieces }, bound: plan.flow(), method: "SRPT" };
  }
  const plan = goodPlan(jobs, preemptive);
  const isLong = jobs.length >= LONG && !budget.expired();
  if (isLong && jobs.length * machines <= PICKED_PER_SECOND * Math.min(budget.secondsLeft(), 10))
    letMachinesPick(plan, preemptive);
  // With no time to spend, each is looked at once and none is kept.
  let blocks: Iterable<Block> = blocksOf(plan, preemptive);
  let method: string | undefined;
  if (jobs.length <= CHEAP.jobs)
    blocks = joinOverruns(blocks, (block) => block.isOpen && block.branch(sliceOf(CHEAP.work)));
  let isFirstRound = isLong;
  inRounds(budget, () => {
    const joined = joinOverruns(blocks);
    blocks = joined;
    const first = isFirstRound ? joined.flatMap((block) => block.firstEffort(budget)) : [];
    isFirstRound = false;
    const efforts =
      first.length > 0 ? first : joined.filter(({ isOpen }) => isOpen).flatMap((block) => block.efforts());
    if (efforts.length > 0) method = "branch and bound, prices on machine time, and local search";
    return efforts;
  });
  const bound = new Total();
  let unfinished = false;
  for (const block of blocks) {
    bound.add(block.bound);
    unfinished ||= block.isOpen;
  }
  return {
    solution: { pieces: plan.pieces(preemptive) },
    bound: bound.value,
    method:
      method ??
      (unfinished ? "relaxation to one pooled machine, and a heuristic schedule" : "branch and bound"),
    unfinished,
  };
}
