import type { Window } from "../../problems/intervals/model.js";
import { intervals } from "../../problems/intervals/problem.js";
import { definePolicy } from "../../simulator/policy.js";

/** The innermost earlier window that contains each one, or -1. */
function parentsOf(windows: readonly Window[]): number[] {
  const open: Window[] = [];
  return windows.map((window) => {
    while (open.length > 0 && open[open.length - 1].end < window.end) open.pop();
    return open[open.push(window) - 2]?.id ?? -1;
  });
}

/** Peels the forest: a class is every interval whose remaining subtree is a path, or has at most m levels. */
function classesOf(windows: readonly Window[], machines: number): Int32Array {
  const parents = parentsOf(windows);
  const classes = new Int32Array(windows.length);
  for (let round = 1; classes.includes(0); round++) {
    const [leaves, levelsBelow] = [0, 1].map(() => new Int32Array(windows.length));
    for (let id = windows.length - 1; id >= 0; id--) {
      if (classes[id] > 0) continue;
      const parent = parents[id];
      if (leaves[id] <= 1 || levelsBelow[id] < machines) classes[id] = round;
      if (parent < 0) continue;
      leaves[parent] += Math.max(leaves[id], 1);
      levelsBelow[parent] = Math.max(levelsBelow[parent], levelsBelow[id] + 1);
    }
  }
  return classes;
}

/**
 * The classes K that are drawn from. An interval of a higher one contains so many others that the optimum on one machine never needs it.
 * On several it can use one such interval, and only beside 5·2^(K − 1) − k − 2 others, which keeps the ratio below log₂(k + 2).
 */
export const usefulClasses = (failures: number): number => Math.floor(Math.log2(failures + 2));

// Classify and randomly select. The abstract gives no rule; this one meets its bound. On windows that cross, it is legal but has no guarantee.
export const laminar = definePolicy(intervals, {
  name: "laminar",
  summary: "Draws one class of the containment forest, and accepts that class greedily",
  citation: "after Bender, Thielen and Westphal 2017",
  basis: "reconstructed",
  shiftInvariant: true,
  randomized: true,
  create({ setup, random }) {
    let classes: Int32Array | undefined;
    let drawn = 0;
    return ({ interval, windows, freeMachine }) => {
      if (!classes) {
        classes = classesOf(windows, setup.machines);
        const highest = classes.reduce((most, each) => Math.max(most, each));
        drawn = random.int(1, Math.min(highest, usefulClasses(setup.failures)));
      }
      return classes[interval.id] === drawn ? freeMachine() : null;
    };
  },
});
