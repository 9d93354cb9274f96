import { intervals } from "../../problems/intervals/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";
import { failuresFor, lacks, nestedWindows, type TreeNode } from "./nested.js";

export const tree = defineAdversary(intervals, {
  name: "tree",
  summary:
    "Forces about (k/m)^(1/m) on m machines, with a tree of depth m and the widest branching that k allows",
  idea: "The intervals nest like a tree, with a copy of each for every machine. Only the deepest one that the policy has accepted, and its children, survive. So the policy gets one chain of at most m intervals, and the optimum m copies of every child at that chain's end.",
  citation: "after Bender, Thielen and Westphal 2017",
  basis: "reconstructed",
  adaptive: true,
  setup: () => ({ machines: 2, failures: 24 }),
  requires: ({ machines, failures }) => lacks(failures, failuresFor(machines, 2, machines)),
  *play({ setup: { machines, failures }, explain }) {
    let branching = 2;
    while (failuresFor(machines, branching + 1, machines) <= failures) branching++;
    const copies = nestedWindows(branching, machines).flatMap((node) =>
      new Array<TreeNode>(machines).fill(node),
    );
    for (const { release, length } of copies) yield { release, length };

    // Only the deepest accepted node and its children survive. So the policy gets one chain, of at most m
    // intervals, while the optimum gets m copies of every child of that chain's end.
    let deepest: TreeNode | undefined;
    for (const node of copies) {
      const { accepted } = yield { reveal: { fails: node !== deepest && node.parent !== deepest } };
      if (!accepted) continue;
      deepest = node;
      explain(
        "An interval is accepted, and blocks a machine for all inside it. From now on only its copies and its children survive.",
      );
    }
  },
});
