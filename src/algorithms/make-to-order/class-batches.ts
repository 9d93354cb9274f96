import TinyQueue from "tinyqueue";
import { instant } from "../../base/numbers/rounding.js";
import { makeToOrder } from "../../problems/make-to-order/problem.js";
import { unlessNever } from "../../problems/shared/scheduling/agenda.js";
import { definePolicy } from "../../simulator/policy.js";
import { AZAR_ET_AL, LagRule } from "./lag-rule.js";
import { SoloBatches } from "./solo-batches.js";

/** An idle machine has the class Infinity, and a job without any size the class of the smallest double. */
const classOf = (left: number): number => Math.floor(Math.log2(Math.max(left, Number.MIN_VALUE)));

// The abstract only outlines its algorithm. This follows the outline in its batches and its non-migratory scheduler (Awerbuch,
// Azar, Leonardi and Regev), and delivers by the lag rule, which is within a factor 2 of the deliveries that it analyses.
export const classBatches = definePolicy(makeToOrder, {
  name: "class-batches",
  summary:
    "Forms batches by SRPT_D for each customer alone, and runs them by size class without migration, oldest batch first",
  citation: `after ${AZAR_ET_AL}`,
  basis: "reconstructed",
  shiftInvariant: true,
  create({ setup: { machines, deliveryCosts } }) {
    const [solo, lag] = [new SoloBatches(deliveryCosts, machines), new LagRule(deliveryCosts)];
    const pool = new TinyQueue<{ job: number; rank: number; turn: number }>(
      [],
      (a, b) => a.rank - b.rank || a.turn - b.turn,
    );
    const stacks = Array.from({ length: machines }, (): number[] => []);
    let turn = 0;
    return (view) => {
      const { time, arrivals, running, remaining } = view;
      for (const { id, size } of solo.step(time, arrivals).flat())
        pool.push({ job: id, rank: classOf(size), turn: turn++ });
      for (const [machine, stack] of stacks.entries()) if (!running(machine)) stack.pop();
      const ranks = stacks.map((stack) =>
        stack.length > 0 ? classOf(remaining(stack[stack.length - 1]) + instant(time)) : Infinity,
      );
      for (const machine of [...stacks.keys()].sort((a, b) => ranks[b] - ranks[a] || a - b)) {
        const next = pool.peek();
        if (!next || next.rank >= ranks[machine]) break;
        pool.pop();
        stacks[machine].push(next.job);
      }
      const run = stacks.flatMap((stack, machine) =>
        stack.at(-1) === running(machine)?.id ? [] : [{ machine, job: stack[stack.length - 1] }],
      );
      return { run, deliver: lag.deliveries(view), wakeAt: unlessNever(Math.min(solo.next(), lag.next())) };
    };
  },
});
