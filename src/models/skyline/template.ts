import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // Keep colour 1 for long intervals. lowestFree(first) is the first legal colour from there on.
    return ({ start, end, lowestFree }) => lowestFree(setup.permutation || end - start >= 4 ? 1 : 2);`,
  python: `
    # Keep colour 1 for long intervals. lowestFree(first) is the first legal colour from there on.
    def decide(view):
        return view.lowestFree(1 if setup.permutation or view.end - view.start >= 4 else 2)`,
  setup: "{ permutation: false }",
  adversary: `
    // Short intervals use up the low colours, and then a long one has to go on top.
    let highest = 0;
    for (let set = 0; set <= params.n; set++) {
      const { colour } = yield { start: 0, end: set < params.n ? 1 : highest, ...(setup.permutation && { set }) };
      highest = Math.max(highest, colour);
    }`,
  workload: "random",
  sizes: [4, 8, 12],
};
