import TinyQueue from "tinyqueue";
import { earlier } from "../../../base/numbers/rounding.js";
import { stepsWithin } from "../../../modelling/steps.js";
import type { Budget, Instance, Solved } from "../../../simulator/problem.js";
import { inRounds, type TimeSlice } from "../../shared/optimizing/rounds.js";
import { independentBlocks } from "../../shared/scheduling/blocks.js";
import type { MaxFlowTime } from "../model.js";
import { fitWithin, piecesOf } from "./assignment.js";
import { Block } from "./block.js";
import { pooledBound } from "./bound.js";

const CHEAP_STEPS = 5000;

export function leastLargestFlow(
  { setup: { speeds }, requests }: Instance<MaxFlowTime>,
  budget: Budget,
): Solved<MaxFlowTime> {
  let found = fitWithin(requests, speeds, 0);
  const bound = pooledBound(requests, speeds, found.flow);
  const tries = Math.min(6, 2e7 / (requests.length * speeds.length));
  for (let [round, missed] = [0, bound]; round < tries && earlier(bound, found.flow); round++) {
    const target = round === 0 ? bound : (missed + found.flow) / 2;
    const next = fitWithin(requests, speeds, target);
    if (next.flow > target) missed = target;
    if (next.flow < found.flow) found = next;
  }
  if (!earlier(bound, found.flow))
    return { solution: piecesOf(requests, speeds, found.machines), bound, method: "branch and bound" };
  // Across a gap as long as the flow time found, no better schedule has jobs that meet.
  const proved = { bound };
  const blocks = Array.from(
    independentBlocks(requests, (job) => requests[job].release + found.flow),
    ({ from, to }) => new Block(requests.slice(from, to), speeds, found.machines.slice(from, to), proved),
  );
  const cheaply = stepsWithin(Math.ceil((4 * CHEAP_STEPS) / (speeds.length + 3)));
  for (const block of blocks) block.branch(cheaply);

  let method: string | undefined;
  const byFlow = new TinyQueue<Block>([], (a, b) => b.best.flow - a.best.flow);
  for (const block of blocks) byFlow.push(block);
  const onWorst = (turn: TimeSlice, work: (block: Block) => void): void => {
    method = "branch and bound, and dynamic programming over the machines' loads";
    while (byFlow.peek()?.isOpen && turn.goesOn(100)) {
      const worst = byFlow.pop() as Block;
      work(worst);
      byFlow.push(worst);
    }
  };
  const efforts = [
    { weight: 700, work: (turn: TimeSlice) => onWorst(turn, (block) => block.narrow(turn)) },
    {
      weight: 300,
      work: (turn: TimeSlice) =>
        onWorst(turn, (block) => block.branch(() => turn.goesOn(15 * speeds.length))),
    },
  ];
  inRounds(budget, () => (byFlow.peek()?.isOpen ? efforts : []));
  const unfinished = blocks.some(({ isOpen }) => isOpen);
  return {
    solution: piecesOf(
      requests,
      speeds,
      blocks.flatMap(({ best }) => best.machines),
    ),
    bound: proved.bound,
    method: method ?? (unfinished ? "pooled machines, and a heuristic schedule" : "branch and bound"),
    unfinished,
  };
}
