import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // Next Fit. Sizes and the capacity are whole numbers, so this arithmetic is exact.
    let [bin, free] = [0, setup.capacity];
    return ({ size }) => {
      if (size > free) [bin, free] = [bin + 1, setup.capacity];
      free -= size;
      return bin; // Bins count from 0, and the next unused index opens one.
    };`,
  python: `
    # Next Fit. Sizes and the capacity are whole numbers, so this arithmetic is exact.
    last, free = 0, setup.capacity

    def decide(view):
        nonlocal last, free
        if view.size > free:
            last, free = last + 1, setup.capacity
        free -= view.size
        return last  # Bins count from 0, and the next unused index opens one.`,
  setup: "{ capacity: 100 }",
  adversary: `
    let bins = 0;
    for (let item = 0; item < params.n; item++) ({ bins } = yield { size: (49 * setup.capacity) / 100 });
    // If the policy has paired the items up, send the partners that they should have waited for.
    if (bins < (2 * params.n) / 3) {
      for (let item = 0; item < params.n; item++) yield { size: (51 * setup.capacity) / 100 };
    }`,
  workload: "uniform",
  sizes: [25, 50, 100],
};
