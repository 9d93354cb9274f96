import * as z from "zod";
import { flowRejection } from "../../problems/flow-rejection/problem.js";
import type { Piece } from "../../problems/shared/scheduling/schedule.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const longJobs = defineAdversary(flowRejection, {
  name: "long-jobs",
  summary: "Forces about √Δ without preemption, on any policy that rejects on arrival only, or never",
  idea: "So many long jobs come that the policy cannot reject them all. As soon as it starts one, a stream of unit jobs begins, and piles up behind that. The optimum serves the stream as it comes, and the long jobs afterwards. A policy that waits instead has made the long jobs wait too long.",
  citation: "after Lucarelli, Thang, Srivastav and Trystram 2017",
  basis: "reconstructed",
  adaptive: true,
  params: { root: z.int().min(2).max(2000).default(30) },
  setup: () => ({ epsilon: 1 / 4 }),
  requires: ({ machines, preemptive }) => (machines > 1 || preemptive) && "machines=1 and preemptive=false",
  *play({ setup, params: { root }, explain }) {
    const long = root ** 2; // Δ, as the short jobs have size 1
    // So many that one is left, whatever the policy may reject of them on arrival.
    const longJobs = Math.ceil(1 / setup.epsilon);
    for (let job = 0; job < longJobs; job++) yield { release: 0, sizes: [long] };

    const { time, running } = yield {
      until: { when: (shop) => shop.running(0) !== undefined, by: long * root },
    };
    explain(
      running(0)
        ? "A long job has been started, so short jobs pile up behind it. The optimum serves each as it comes."
        : "The policy has idled for Δ√Δ, where Δ is the long size, and has lost by that alone.",
    );
    const shortJobs = running(0) ? long : 0;
    for (let job = 1; job <= shortJobs; job++) yield { release: time + job, sizes: [1] };

    // It runs the long jobs before them as far as there is time, and the others afterwards.
    const early = shortJobs > 0 ? Math.min(longJobs, Math.floor((time + 1) / long)) : longJobs;
    const pieces: Piece[] = [];
    for (let job = 0; job < longJobs; job++) {
      const start = job < early ? job * long : time + 1 + shortJobs + (job - early) * long;
      pieces.push({ job, machine: 0, start, end: start + long });
    }
    for (let job = 1; job <= shortJobs; job++)
      pieces.push({ job: pieces.length, machine: 0, start: time + job, end: time + job + 1 });
    return { pieces };
  },
});
