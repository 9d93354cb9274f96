import TinyQueue from "tinyqueue";
import { earlier, sameInstant } from "../../base/numbers/rounding.js";
import type { MakeToOrder } from "../../problems/make-to-order/model.js";
import { makeToOrder } from "../../problems/make-to-order/problem.js";
import { unlessNever } from "../../problems/shared/scheduling/agenda.js";
import { definePolicy } from "../../simulator/policy.js";
import { LagRule } from "./lag-rule.js";

/** Keeps the jobs with least left on the machines. */
function shortestRemaining(machines: number): (view: MakeToOrder["view"]) => MakeToOrder["decision"]["run"] {
  let now = 0;
  const waiting = new TinyQueue<{ job: number; left: number }>([], (a, b) =>
    sameInstant(a.left, b.left, now) ? a.job - b.job : a.left - b.left,
  );
  return ({ time, arrivals, running, remaining }) => {
    now = time;
    for (const { id, size } of arrivals) waiting.push({ job: id, left: size });
    if (waiting.length === 0) return [];
    const slots = Array.from({ length: machines }, (_, machine) => {
      const job = running(machine)?.id;
      return { machine, job, left: job === undefined ? Number.MAX_VALUE : remaining(job) };
    }).sort((a, b) => (sameInstant(a.left, b.left, time) ? 0 : b.left - a.left));
    const run = [];
    for (const { machine, job, left } of slots) {
      const next = waiting.peek();
      if (!next || !earlier(next.left, left, time)) break;
      waiting.pop();
      run.push({ machine, job: next.job });
      if (job !== undefined) waiting.push({ job, left });
    }
    return run;
  };
}

const requires = ({ machines, migratory }: MakeToOrder["setup"]): string | false =>
  machines > 1 && !migratory && "migratory=true, or one machine";

export const srptD = definePolicy(makeToOrder, {
  name: "srpt-d",
  summary: "SRPT; delivers to a customer when her finished jobs have waited, in total, as long as that costs",
  citation: "Averbakh and Xue 2007",
  basis: "published",
  shiftInvariant: true,
  requires,
  create({ setup }) {
    const [schedule, lag] = [shortestRemaining(setup.machines), new LagRule(setup.deliveryCosts)];
    return (view) => ({
      run: schedule(view),
      deliver: lag.deliveries(view),
      wakeAt: unlessNever(lag.next()),
    });
  },
});

export const immediateDelivery = definePolicy(makeToOrder, {
  name: "immediate-delivery",
  summary: "SRPT; delivers each job as it is finished",
  citation: "folklore",
  basis: "published",
  shiftInvariant: true,
  requires,
  create({ setup }) {
    const schedule = shortestRemaining(setup.machines);
    return (view) => ({
      run: schedule(view),
      deliver: [...new Set(view.completed.map(({ customer }) => customer))],
    });
  },
});
