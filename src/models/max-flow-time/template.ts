import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // Round robin. A job may also be held back until a wake-up, which { wakeAt } asks for.
    let turn = 0;
    return ({ arrivals }) => ({ dispatch: arrivals.map(({ id }) => ({ job: id, machine: turn++ % setup.speeds.length })) });`,
  python: `
    # Round robin. A job may also be held back until a wake-up, which {"wakeAt": time} asks for.
    def decide(view):
        return {"dispatch": [{"job": job.id, "machine": job.id % len(setup.speeds)} for job in view.arrivals]}`,
  setup: "{ speeds: [1, 4] }",
  adversary: `
    // Small jobs first, and a large one whenever the last machine is busy.
    for (let step = 0; step < params.n; step++) {
      const { load } = yield { until: step };
      yield { release: step, size: load(setup.speeds.length - 1) > 0 ? 4 : 1 };
      yield { release: step, size: 4 };
    }`,
  workload: "random",
  sizes: [5, 10, 15],
};
