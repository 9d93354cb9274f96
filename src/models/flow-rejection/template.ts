import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // First come, first served, on each job's fastest machine. The decision may also list jobs to reject.
    const queues = Array.from({ length: setup.machines }, () => [] as { id: number; release: number; sizes: readonly number[] }[]);
    return ({ arrivals, running }) => {
      const dispatch = arrivals.map((job) => {
        const machine = job.sizes.indexOf(Math.min(...job.sizes));
        queues[machine].push(job);
        return machine;
      });
      return { dispatch, run: queues.flatMap((queue, machine) => (running(machine) ? [] : queue.splice(0, 1))) };
    };`,
  python: `
    # First come, first served, on each job's fastest machine. The decision may also list jobs to reject.
    queues = [[] for _ in range(setup.machines)]

    def decide(view):
        dispatch = [job.sizes.index(min(job.sizes)) for job in view.arrivals]
        for job, machine in zip(view.arrivals, dispatch):
            queues[machine].append(job)
        run = [queue.pop(0) for machine, queue in enumerate(queues) if queue and not view.running(machine)]
        return {"dispatch": dispatch, "run": run}`,
  setup: "{ machines: 1 }",
  adversary: `
    const everywhere = (size: number) => new Array<number>(setup.machines).fill(size);
    yield { release: 0, sizes: everywhere(params.n) };
    // Once the long job has started, short ones pile up behind it.
    const { time } = yield { until: { when: ({ running }) => running(0) !== undefined, by: params.n } };
    for (let job = 1; job <= params.n; job++) yield { release: time + job, sizes: everywhere(1) };`,
  workload: "random",
  sizes: [4, 6, 8],
};
