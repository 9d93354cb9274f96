import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // Start every job as late as it can. List all that are to run, and ask to be woken for the next.
    const margin = 1e-9;
    return ({ time, pending, remaining }) => {
      const starts = pending.map(({ id, deadline }) => deadline - remaining(id));
      const isDue = (start: number) => start <= time * (1 + margin) + margin;
      const later = starts.filter((start) => !isDue(start));
      return {
        run: pending.filter((_, at) => isDue(starts[at])).map(({ id }) => id),
        wakeAt: later.length > 0 ? Math.min(...later) : undefined,
      };
    };`,
  python: `
    # Start every job as late as it can. List all that are to run, and ask to be woken for the next.
    margin = 1e-9

    def decide(view):
        starts = {job.id: job.deadline - view.remaining(job.id) for job in view.pending}
        soon = view.time * (1 + margin) + margin
        return {
            "run": [job for job, start in starts.items() if start <= soon],
            "wakeAt": min((start for start in starts.values() if start > soon), default=None),
        }`,
  setup: "{}",
  adversary: `
    // Once half the window has gone, add a job without any laxity if the last one is still unfinished.
    for (let job = 0; job < params.n; job++) yield { release: 0, size: 1, deadline: 2 * params.n };
    const { time, remaining } = yield { until: params.n };
    if (remaining(params.n - 1) > 0) yield { release: time, size: params.n, deadline: time + params.n };`,
  workload: "random",
  sizes: [10, 100, 1000],
};
