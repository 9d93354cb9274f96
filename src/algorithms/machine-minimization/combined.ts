import * as z from "zod";
import { earlier } from "../../base/numbers/rounding.js";
import type { Job } from "../../problems/machine-minimization/model.js";
import { machineMinimization } from "../../problems/machine-minimization/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { doubling, firstGuess, following, type Moment } from "./doubling.js";
import { earliestDeadlines } from "./edf.js";
import { laxityBudgets } from "./laxity-partition.js";

const among = (moment: Moment, test: (job: Job) => boolean): Moment => ({
  ...moment,
  arrivals: moment.arrivals.filter(test),
  pending: () => moment.pending().filter(test),
});

export const combined = definePolicy(machineMinimization, {
  name: "combined",
  summary:
    "EDF for the jobs that fill less than alpha of their windows, and LaxityPartition for the others, on separate machines",
  citation: "Azar and Cohen 2017",
  basis: "reconstructed",
  shiftInvariant: true,
  params: {
    machines: firstGuess,
    looseMachines: firstGuess.unwrap().optional(),
    alpha: z.number().min(0).max(1).default(0.5),
  },
  create({ params: { machines, looseMachines = machines, alpha } }) {
    const [forLoose, forTight] = [
      doubling(looseMachines, earliestDeadlines()),
      doubling(machines, laxityBudgets()),
    ];
    const isLoose = ({ release, size, deadline }: Job): boolean =>
      earlier(size, alpha * (deadline - release), deadline);
    return following((moment) => {
      const [loose, tight] = [
        forLoose(among(moment, isLoose)),
        forTight(among(moment, (job) => !isLoose(job))),
      ];
      return { run: [...loose.run, ...tight.run], lasts: Math.min(loose.lasts, tight.lasts) };
    });
  },
});
