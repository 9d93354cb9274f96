import { earlier } from "../../../numbers/instant.js";
import { sumOf } from "../../../numbers/total.js";
import { independentBlocks } from "../../../scheduling/blocks.js";
import type { Piece } from "../../../scheduling/schedule.js";
import type { Budget, Instance, Solved } from "../../../simulator/problem.js";
import type { FlowRejection, Job } from "../model.js";
import { quickest, relaxedFlow } from "./bounds.js";
import { branchAndBound, type Schedule, srptSchedule } from "./branch.js";
import { insertInOrder, listSchedule } from "./heuristics.js";

/** Larger groups of jobs are beyond branch and bound. */
const MAX_BRANCHED_JOBS = 30;

const STRETCH = 5000;

/** An input up to this size is searched for a few milliseconds even without a time limit. */
const CHEAP = { jobs: 12, steps: 20_000 };

/** Jobs that are released one after the other, with a schedule and a lower bound for them alone. */
interface Block {
  readonly jobs: readonly Job[];
  schedule: Schedule;
  bound: number;
}

const endOf = ({ pieces }: Schedule): number => pieces.reduce((latest, { end }) => Math.max(latest, end), 0);
const isOpen = ({ bound, schedule }: Block): boolean => earlier(bound, schedule.flow, schedule.pieces[0].end);

function scheduleOf(jobs: readonly Job[], pieces: readonly Piece[]): Schedule {
  const ends = new Map<number, number>();
  for (const { job, end } of pieces) ends.set(job, Math.max(end, ends.get(job) ?? 0));
  return { flow: sumOf(jobs, ({ id, release }) => (ends.get(id) as number) - release), pieces };
}

/**
 * The better of list scheduling, and of inserting the jobs shortest first, in blocks. A long input is taken in stretches
 * between times at which the first leaves all machines idle, which keeps the second's books small.
 */
function goodBlocks(jobs: readonly Job[], preemptive: boolean, budget: Budget): Block[] {
  const blocks: Block[] = [];
  let from = 0;
  for (const pieces of listSchedule(jobs, STRETCH)) {
    const stretch = jobs.slice(from, from + pieces.length);
    const least = stretch.map(quickest);
    const listed = scheduleOf(stretch, pieces);
    const inserted = scheduleOf(
      stretch,
      insertInOrder(
        stretch.toSorted((a, b) => least[a.id - from] - least[b.id - from]),
        preemptive,
      ),
    );
    from += pieces.length;
    const schedule =
      inserted.flow <= listed.flow && endOf(inserted) <= (jobs[from]?.release ?? Infinity)
        ? inserted
        : listed;
    const parts = blocksOf(stretch, schedule);
    // Blocks that will never be searched need not be kept apart.
    if (jobs.length > STRETCH && budget.expired())
      blocks.push({ jobs: stretch, schedule, bound: sumOf(parts, ({ bound }) => bound) });
    else for (const block of parts) blocks.push(block);
  }
  return blocks;
}

/** Cuts a schedule wherever all machines are idle. Dropping jobs never hurts the others, so blocks' bounds add up. */
function blocksOf(jobs: readonly Job[], { pieces }: Schedule): Block[] {
  const piecesOf = jobs.map((): Piece[] => []);
  for (const piece of pieces) piecesOf[piece.job - jobs[0].id].push(piece);
  const lastEnd = (index: number): number =>
    piecesOf[index].reduce((last, { end }) => Math.max(last, end), 0);
  return Array.from(independentBlocks(jobs, lastEnd), ({ from, to }) => {
    const members = jobs.slice(from, to);
    return {
      jobs: members,
      schedule: scheduleOf(members, piecesOf.slice(from, to).flat()),
      bound: relaxedFlow(members),
    };
  });
}

/** Solves a block within so many steps. One whose best schedule runs into the next is joined with that. */
function improve(blocks: Block[], index: number, preemptive: boolean, mayContinue: () => boolean): void {
  for (
    let block = blocks[index];
    isOpen(block) && block.jobs.length <= MAX_BRANCHED_JOBS;
    block = blocks[index]
  ) {
    const { best, proved } = branchAndBound(block.jobs, preemptive, block.schedule, mayContinue);
    if (proved) block.bound = best.flow;
    const next = blocks[index + 1];
    if (!next || endOf(best) <= next.jobs[0].release) block.schedule = best;
    if (!proved || block.schedule === best) return;
    const schedule = {
      flow: block.schedule.flow + next.schedule.flow,
      pieces: [...block.schedule.pieces, ...next.schedule.pieces],
    };
    blocks.splice(index, 2, {
      jobs: [...block.jobs, ...next.jobs],
      schedule,
      bound: block.bound + next.bound,
    });
  }
}

export function leastFlow(
  { setup, requests }: Instance<FlowRejection>,
  budget: Budget,
): Solved<FlowRejection> {
  const { machines, preemptive } = setup;
  const jobs = requests.map(({ release, sizes }, id) => ({ id, release, sizes }));
  if (jobs.length === 0 || (machines === 1 && preemptive)) {
    const { flow, pieces } = srptSchedule(jobs, 0);
    return { solution: { pieces }, bound: flow, method: "SRPT" };
  }
  const blocks = goodBlocks(jobs, preemptive, budget);
  const free = jobs.length <= CHEAP.jobs ? CHEAP.steps : 0;
  const isSearchable = (block: Block): boolean => block.jobs.length <= MAX_BRANCHED_JOBS && isOpen(block);
  // Rounds of growing length, so that one hard block does not take the time of all the easy ones.
  for (
    let allowance = CHEAP.steps;
    allowance === free || (!budget.expired() && blocks.some(isSearchable));
    allowance *= 8
  ) {
    for (let index = 0; index < blocks.length && (allowance === free || !budget.expired()); index++) {
      let steps = 0;
      improve(
        blocks,
        index,
        preemptive,
        () => ++steps <= allowance && (steps <= free || steps % 256 > 0 || !budget.expired()),
      );
    }
  }
  const pieces = blocks.flatMap(({ schedule }) => schedule.pieces);
  const method = blocks.some(isOpen)
    ? "relaxation to one pooled machine, and a heuristic schedule"
    : "branch and bound";
  return {
    solution: { pieces },
    bound: sumOf(blocks, ({ bound }) => bound),
    method,
    unfinished: blocks.some(isOpen),
  };
}
