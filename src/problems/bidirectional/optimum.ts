import { stepsWithin } from "../../modelling/steps.js";
import { loadHighs } from "../../numbers/highs.js";
import { earlier } from "../../numbers/instant.js";
import { sumOf } from "../../numbers/total.js";
import { independentBlocks } from "../../scheduling/blocks.js";
import type { Budget, Instance, Solved } from "../../simulator/problem.js";
import { Heap } from "../../structures/heap.js";
import { checkPassages } from "./check.js";
import { solveByMip } from "./mip.js";
import { type Bidirectional, segmentOf } from "./model.js";
import { Signals } from "./signals.js";
import { branchOnConflicts, type Found, Timetable, type Trip } from "./timetable.js";

/** Blocks with more pairs times segments than this are only bounded. */
const MAX_CHOICES = 3000;
/** The work, in pairs looked at, that each block gets whatever the time limit; and all blocks together. */
const [CHEAP_WORK, CHEAP_TOTAL] = [300_000, 3e7];
/** HiGHS looks at the clock only now and then, so it is told of less time than there is. */
const SOLVER_SHARE = 0.7;
/** A large block is bounded by its runs of so many vessels. */
const RUN = 6;

/** Vessels that are released one after the other, with a schedule and a lower bound for them alone. */
interface Block {
  readonly trips: readonly Trip[];
  entries: (readonly number[])[];
  waiting: number;
  bound: number;
}

/** Each segment lets the vessels in as they come to it. */
function inOrderOfArrival({ setup, requests }: Instance<Bidirectional>): number[][] {
  const { segments } = setup;
  const signals = new Signals(setup);
  const entries = requests.map((): number[] => []);
  const queue = new Heap<{ vessel: number; time: number }>((a, b) => a.time - b.time || a.vessel - b.vessel);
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

export function leastWaiting(
  instance: Instance<Bidirectional>,
  budget: Budget,
): Solved<Bidirectional> | Promise<Solved<Bidirectional>> {
  const { setup, requests } = instance;
  const count = setup.segments.length;
  const clearance = Math.max(setup.headway, setup.segments[0], setup.segments[count - 1]);
  const clearAt = (entries: Block["entries"]): number =>
    entries.reduce((latest, row) => Math.max(latest, row[count - 1] + clearance), 0);
  const choicesIn = ({ trips }: Block): number => (count * trips.length ** 2) / 4;
  const isOpen = ({ waiting, bound }: Block): boolean => earlier(bound, waiting);
  const trips = requests.map(({ release, direction }) => ({ direction, from: 0, readyAt: release }));

  // Dropping vessels never hurts the others, so the bounds of blocks, and of runs, add up.
  const first = inOrderOfArrival(instance);
  const blocks: Block[] = [];
  for (const { from, to } of independentBlocks(requests, (vessel) => clearAt([first[vessel]]))) {
    const entries = first.slice(from, to);
    const waiting = checkPassages({ ...instance, requests: requests.slice(from, to) }, entries);
    const runs = Array.from({ length: to - from > RUN ? Math.ceil((to - from) / RUN) : 0 }, (_, run) =>
      trips.slice(from + run * RUN, Math.min(to, from + (run + 1) * RUN)),
    );
    const bound = sumOf(
      runs,
      (run) => branchOnConflicts(new Timetable(setup, run), waiting, stepsWithin(100)).bound,
    );
    blocks.push({ trips: trips.slice(from, to), entries, waiting, bound });
  }

  /** A block whose best schedule runs into the next is joined with that, and solved again. */
  function improve(index: number, solve: (table: Timetable, block: Block) => Found): void {
    for (let block = blocks[index]; isOpen(block) && choicesIn(block) <= MAX_CHOICES; block = blocks[index]) {
      const { times, waiting, bound } = solve(new Timetable(setup, block.trips), block);
      block.bound = Math.max(block.bound, bound);
      if (!times) return;
      const [entries, next] = [
        block.trips.map((_, trip) => times.slice(trip * count, (trip + 1) * count)),
        blocks[index + 1],
      ];
      if (!next || clearAt(entries) <= next.trips[0].readyAt) {
        Object.assign(block, { entries, waiting });
        return;
      }
      blocks.splice(index, 2, {
        trips: [...block.trips, ...next.trips],
        entries: [...block.entries, ...next.entries],
        waiting: block.waiting + next.waiting,
        bound: block.bound + next.bound,
      });
    }
  }
  const result = (method: string): Solved<Bidirectional> => ({
    solution: blocks.flatMap(({ entries }) => entries),
    bound: sumOf(blocks, ({ bound }) => bound),
    method: blocks.some(isOpen) ? `${method}, unfinished` : method,
    unfinished: blocks.some(isOpen),
  });

  const work = Math.min(CHEAP_WORK, CHEAP_TOTAL / blocks.length);
  for (let index = 0; index < blocks.length; index++)
    improve(index, (table, block) =>
      branchOnConflicts(table, block.waiting, stepsWithin(Math.ceil(work / (table.choices.length + 10)))),
    );
  const isSolvable = (block: Block): boolean => isOpen(block) && choicesIn(block) <= MAX_CHOICES;
  if (budget.expired() || !blocks.some(isSolvable)) return result("branch and bound");
  return loadHighs().then((highs) => {
    for (let index = 0; index < blocks.length && !budget.expired(); index++) {
      if (!isSolvable(blocks[index])) continue;
      const sharers = blocks.slice(index).filter(isSolvable).length;
      improve(index, (table, block) =>
        solveByMip(highs, table, block.waiting, () => (SOLVER_SHARE * budget.secondsLeft()) / sharers),
      );
    }
    return result("a mixed integer program");
  });
}
