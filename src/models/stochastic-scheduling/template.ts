import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // Send each job to the first machine that can run it, and queue it there at once.
    const waiting: number[] = [];
    return ({ arrival }) => {
      if (!arrival) return { queue: waiting.splice(0) };
      waiting.push(arrival.id);
      return { machine: [...Array(setup.machines).keys()].find((machine) => arrival.times?.[machine] !== null) };
    };`,
  python: `
    # Send each job to the first machine that can run it, and queue it there at once.
    waiting = []

    def decide(view):
        job = view.arrival
        if job is None:
            queue, waiting[:] = waiting[:], []
            return {"queue": queue}
        waiting.append(job.id)
        able = [machine for machine in range(setup.machines) if not job.times or job.times[machine] is not None]
        return {"machine": able[0]}`,
  setup: "{ machines: 2 }",
  adversary: `
    // A job that can run anywhere, and then one that needs the machine which it got.
    for (let job = 0; job < 2 * params.n; job += 2) {
      const { machineOf } = yield { release: 0, weight: 1, time: 1 };
      const times = Array.from({ length: setup.machines }, (_, machine) => (machine === machineOf(job) ? 1 : null));
      yield { release: 0, weight: 1, times };
    }`,
  workload: "random",
  sizes: [5, 20, 100],
};
