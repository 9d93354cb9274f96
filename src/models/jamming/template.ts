import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // Consulted when the channel is free. Return the size of a pending packet, or null to idle.
    return ({ after, smallest, largest }) => (after === "jam" && setup.speed < 2 ? smallest() : largest()) ?? null;`,
  python: `
    # Consulted when the channel is free. Return the size of a pending packet, or None to idle.
    def decide(view):
        return view.smallest() if view.after == "jam" and setup.speed < 2 else view.largest()`,
  setup: "{ speed: 1 }",
  adversary: `
    for (let packet = 0; packet < params.n; packet++) yield { time: 0, size: 1 + (packet % 2) };
    for (let [round, now] = [0, 0]; round < params.n; round++) {
      // Let a transmission begin, and jam it just before its end.
      const { time, sending } = yield { until: { when: (channel) => channel.sending !== undefined, by: now + 2 } };
      now = time + (0.9 * (sending?.size ?? 1)) / setup.speed;
      yield { time: now, jam: true };
    }`,
  workload: "random",
  sizes: [5, 10, 20],
};
