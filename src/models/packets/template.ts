import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // The view also has slot, pending and upcoming. Return a pending packet, or null.
    return ({ heaviest, earliest }) => earliest(heaviest.weight / (setup.span ?? 2));`,
  python: `
    # The view also has slot, pending and upcoming. Return a pending packet, or None.
    def decide(view):
        return view.earliest(view.heaviest.weight / (setup.span or 2))`,
  setup: "{ span: 2 }",
  adversary: `
    for (let round = 0; round < params.n; round++) {
      const slot = round * (2 + setup.lookahead);
      yield { release: slot, deadline: slot, weight: 1 };
      yield { release: slot, deadline: slot + 1, weight: 1.5 };
      // Play this slot, and stop if the policy gave up the urgent packet.
      const { sent } = yield { until: slot };
      if (sent?.deadline !== slot) return;
    }`,
  workload: "random",
  sizes: [10, 100, 1000],
};
