import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // Asked once, with all jobs. Deal them round the packs, and spread any sand evenly.
    return ({ jobs }) => {
      const sand = jobs.reduce((sum, job) => sum + (job.sand ? job.size : 0), 0);
      return { packOf: jobs.map((_, job) => job % setup.packs), sand: new Array<number>(setup.packs).fill(sand / setup.packs) };
    };`,
  python: `
    # Asked once, with all jobs. Deal them round the packs, and spread any sand evenly.
    def decide(view):
        sand = sum(job.size for job in view.jobs if job.sand)
        return {
            "packOf": [job % setup.packs for job in range(len(view.jobs))],
            "sand": [sand / setup.packs] * setup.packs,
        }`,
  setup: "{ packs: 3 }",
  adversary: `
    // The worst number of machines is found for you, once the packs are made.
    for (let job = 0; job < params.n; job++) yield { size: job % setup.packs === 0 ? 3 : 1 };`,
  workload: "random",
  sizes: [6, 9, 12],
};
