import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // Consulted until every job has run. Return { test: id } or { run: id }.
    const threshold = setup.objective === "sum" ? 2 : 1.6;
    let next = 0;
    return ({ jobs, sizeOf }) =>
      jobs[next].limit > threshold && sizeOf(next) === undefined ? { test: next } : { run: next++ };`,
  python: `
    # Consulted until every job has run. Return {"test": id} or {"run": id}.
    threshold = 2 if setup.objective == "sum" else 1.6
    job = 0

    def decide(view):
        nonlocal job
        if view.jobs[job].limit > threshold and view.sizeOf(job) is None:
            return {"test": job}
        job += 1
        return {"run": job - 1}`,
  setup: '{ objective: "sum" as const }',
  adversary: `
    // Announce the jobs with their sizes open. One that is never tested has size 0.
    const limit = setup.objective === "sum" ? 2.1 : 1.7;
    for (let job = 0; job < params.n; job++) yield { limit };
    // Make every test useless.
    while ((yield { until: "test" }).tested) yield { reveal: { size: limit } };`,
  workload: "random",
  sizes: [10, 100, 1000],
};
