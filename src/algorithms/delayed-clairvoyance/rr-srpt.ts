import { delayedClairvoyance } from "../../problems/delayed-clairvoyance/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { LateJobs } from "./late-jobs.js";

export const rrSrpt = definePolicy(delayedClairvoyance, {
  name: "rr-srpt",
  summary:
    "Round Robin among the jobs of hidden size and SRPT among the others, each side in proportion to its number",
  citation: "Yingchareonthawornchai and Torng 2017",
  basis: "published",
  shiftInvariant: true,
  create() {
    const late = new LateJobs();
    let active = 0;
    return (view) => {
      active += view.arrivals.length - view.completed.length;
      const move = late.update(view);
      const shortest = late.shortest();
      const share = shortest ? late.size / active : 0;
      return {
        move,
        shares: [{ group: 0, share: 1 - share }, ...(shortest ? [{ group: shortest.group, share }] : [])],
      };
    };
  },
});
