import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // First come, first served. Each job gets a group of its own, and the oldest group all of the processor.
    let oldest = 0;
    return ({ arrivals, completed }) => {
      oldest += completed.length;
      return { move: arrivals.map(({ id }) => ({ job: id, to: id + 1 })), shares: [{ group: oldest + 1, share: 1 }] };
    };`,
  python: `
    # First come, first served. Each job gets a group of its own, and the oldest group all of the processor.
    oldest = 0

    def decide(view):
        nonlocal oldest
        oldest += len(view.completed)
        move = [{"job": job.id, "to": job.id + 1} for job in view.arrivals]
        return {"move": move, "shares": [{"group": oldest + 1, "share": 1}]}`,
  setup: "{ alpha: 0.5 }",
  adversary: `
    // Leave the sizes open, and then make each as small as it can still be.
    for (let job = 0; job < params.n; job++) yield { release: 0 };
    const { elapsed } = yield { until: params.n };
    for (let job = 0; job < params.n; job++) yield { reveal: { job, size: elapsed(job) / setup.alpha + 0.01 } };`,
  workload: "random",
  sizes: [10, 100, 1000],
};
