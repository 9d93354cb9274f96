import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // One vessel at a time has the whole canal.
    const queue: { id: number; direction: "up" | "down" }[] = [];
    return ({ time, arrivals, next, opensAt }) => {
      queue.push(...arrivals);
      while (queue.length > 0 && !next(queue[0].id)) queue.shift();
      const ahead = queue.length > 0 ? next(queue[0].id) : undefined;
      if (!ahead) return {};
      const start = Math.max(ahead.readyAt, opensAt(ahead.segment, queue[0].direction));
      return start <= time * (1 + 2e-12) ? { enter: [queue[0].id] } : { wakeAt: start };
    };`,
  python: `
    # One vessel at a time has the whole canal.
    queue = []

    def decide(view):
        queue.extend(view.arrivals)
        while queue and not view.next(queue[0].id):
            queue.pop(0)
        if not queue:
            return {}
        ahead = view.next(queue[0].id)
        start = max(ahead.readyAt, view.opensAt(ahead.segment, queue[0].direction))
        return {"enter": [queue[0].id]} if start <= view.time * (1 + 2e-12) else {"wakeAt": start}`,
  setup: "{ segments: [1, 2], headway: 0.1 }",
  adversary: `
    // Each vessel comes from the side on which it has to wait longer.
    for (let vessel = 0; vessel < params.n; vessel++) {
      const { time, opensAt } = yield { until: vessel / 2 };
      yield { release: time, direction: opensAt(0, "up") > opensAt(setup.segments.length - 1, "down") ? "up" : "down" };
    }`,
  workload: "random",
  sizes: [4, 8, 12],
};
