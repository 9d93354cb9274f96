import TinyQueue from "tinyqueue";
import { sumOf } from "../../../base/numbers/rounding.js";
import { stepsWithin } from "../../../modelling/steps.js";
import type { Budget, Instance, Solved } from "../../../simulator/problem.js";
import { inRounds } from "../../shared/optimizing/rounds.js";
import { independentBlocks, joinOverruns } from "../../shared/scheduling/blocks.js";
import { type Bidirectional, segmentOf } from "../model.js";
import { Signals } from "../signals.js";
import { branchOnConflicts, Timetable, type Trip } from "../timetable.js";
import { Block, clearanceOf } from "./block.js";

/** The work, in pairs looked at, that each block gets whatever the time limit; and all blocks together. */
const [CHEAP_WORK, CHEAP_TOTAL] = [300_000, 3e7];
/** A large block is at first bounded by its runs of so many vessels. */
const RUN = 6;

/** Each segment lets the vessels in as they come to it. */
function inOrderOfArrival({ setup, requests }: Instance<Bidirectional>): number[][] {
  const { segments } = setup;
  const signals = new Signals(setup);
  const entries = requests.map((): number[] => []);
  const queue = new TinyQueue<{ vessel: number; time: number }>(
    [],
    (a, b) => a.time - b.time || a.vessel - b.vessel,
  );
  for (const [vessel, { release }] of requests.entries()) queue.push({ vessel, time: release });
  for (let next = queue.pop(); next; next = queue.pop()) {
    const { vessel } = next;
    const { direction } = requests[vessel];
    const segment = segmentOf(direction, entries[vessel].length, segments.length);
    const time = Math.max(next.time, signals.opensAt(segment, direction));
    signals.enter(segment, direction, time);
    if (entries[vessel].push(time) < segments.length) queue.push({ vessel, time: time + segments[segment] });
  }
  return entries;
}

function byShortRuns(setup: Bidirectional["setup"], trips: readonly Trip[]): number {
  let bound = 0;
  for (let from = 0; trips.length > RUN && from < trips.length; from += RUN)
    bound += branchOnConflicts(
      new Timetable(setup, trips.slice(from, from + RUN)),
      Number.MAX_VALUE,
      stepsWithin(100),
    ).bound;
  return bound;
}

export function leastWaiting(instance: Instance<Bidirectional>, budget: Budget): Solved<Bidirectional> {
  const { setup, requests } = instance;
  const first = inOrderOfArrival(instance);
  const clearAt = (vessel: number): number => first[vessel][setup.segments.length - 1] + clearanceOf(setup);
  // Dropping vessels never hurts the others, so the bounds of blocks, and of runs, add up.
  const apart = Array.from(independentBlocks(requests, clearAt), ({ from, to }) => {
    const trips = requests
      .slice(from, to)
      .map(({ release, direction }) => ({ direction, from: 0, readyAt: release }));
    return new Block(
      setup,
      trips,
      first.slice(from, to),
      requests[to]?.release ?? Infinity,
      byShortRuns(setup, trips),
    );
  });
  let blocks = joinOverruns(apart, (block) =>
    block.solveCheaply(Math.min(CHEAP_WORK, CHEAP_TOTAL / apart.length)),
  );
  inRounds(budget, () => {
    blocks = joinOverruns(blocks);
    return blocks.filter(({ isOpen }) => isOpen).flatMap((block) => block.efforts());
  });
  const unfinished = blocks.some(({ isOpen }) => isOpen);
  return {
    solution: blocks.flatMap(({ entries }) => entries),
    bound: sumOf(blocks, ({ bound }) => bound),
    method: unfinished ? "branch and bound, unfinished" : "branch and bound",
    unfinished,
  };
}
