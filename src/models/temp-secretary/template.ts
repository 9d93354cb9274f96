import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // Watch for one duration, and then accept whatever beats the average so far.
    let [count, total] = [0, 0];
    return ({ time, value, hasRoom }) => {
      [count, total] = [count + 1, total + value];
      return hasRoom && time >= setup.duration && value >= total / count;
    };`,
  python: `
    # Watch for one duration, and then accept whatever beats the average so far.
    count, total = 0, 0

    def decide(view):
        nonlocal count, total
        count, total = count + 1, total + view.value
        return view.hasRoom and view.time >= setup.duration and view.value >= total / count`,
  setup: "{ duration: 0.1, capacity: 1 }",
  adversary: `
    // Whenever the policy accepts, a better item comes right behind.
    for (let round = 1; round <= params.n; round++) {
      const time = round / (params.n + 1);
      const { accepted } = yield { time, value: 1 };
      if (accepted) yield { time, value: 10 * setup.capacity };
    }`,
  workload: "random",
  sizes: [100, 300, 1000],
};
