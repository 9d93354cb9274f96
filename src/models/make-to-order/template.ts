import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // First come, first served. Deliver only when there is nothing left to make.
    const queue: number[] = [];
    const ready = new Set<number>();
    return ({ arrivals, completed, running }) => {
      for (const { id } of arrivals) queue.push(id);
      for (const { customer } of completed) ready.add(customer);
      const idle = [...Array(setup.machines).keys()].filter((machine) => !running(machine));
      const run = queue.splice(0, idle.length).map((job, at) => ({ machine: idle[at], job }));
      const deliver = run.length === 0 && idle.length === setup.machines ? [...ready] : [];
      for (const customer of deliver) ready.delete(customer);
      return { run, deliver };
    };`,
  python: `
    # First come, first served. Deliver only when there is nothing left to make.
    queue, ready = [], []

    def decide(view):
        queue.extend(job.id for job in view.arrivals)
        for job in view.completed:
            if job.customer not in ready:
                ready.append(job.customer)
        idle = [machine for machine in range(setup.machines) if not view.running(machine)]
        run = [{"machine": machine, "job": queue.pop(0)} for machine in idle if queue]
        if run or len(idle) < setup.machines:
            return {"run": run}
        deliver, ready[:] = ready[:], []
        return {"deliver": deliver}`,
  setup: "{ deliveryCosts: [10] }",
  adversary: `
    // Each order just misses a delivery.
    for (let [order, release] = [0, 0]; order < params.n; order++) {
      yield { release, size: setup.deliveryCosts[0] / 100, customer: 0 };
      release = (yield { until: "done" }).time + 0.01;
    }`,
  workload: "random",
  sizes: [10, 100, 1000],
};
