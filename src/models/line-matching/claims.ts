import { binaryTree } from "../../adversaries/line-matching/binary-tree.js";
import { cowTrap } from "../../adversaries/line-matching/cow-trap.js";
import { greedyTight } from "../../adversaries/line-matching/greedy-tight.js";
import { halving } from "../../adversaries/line-matching/halving.js";
import { randomPoints } from "../../adversaries/line-matching/random.js";
import { greedy } from "../../algorithms/line-matching/greedy.js";
import { harmonic } from "../../algorithms/line-matching/harmonic.js";
import { lostCows } from "../../algorithms/line-matching/lost-cows.js";
import { robustMatching } from "../../algorithms/line-matching/robust-matching.js";
import { permutation, workFunction } from "../../algorithms/line-matching/work-function.js";
import { asIn, type Claim } from "../../modelling/claim.js";
import type { LineMatching } from "../../problems/line-matching/model.js";

const symmetric = [greedy, workFunction, robustMatching];

/** The factor between two turns of a zigzag, 1 + ε. */
const growth = 1.01;

export const claims: Claim<LineMatching>[] = [
  {
    id: "binary-tree-64",
    statement: "With 64 servers, the tree forces 321/63 on greedy, work-function and robust-matching",
    ...asIn(binaryTree),
    kind: "lower-bound",
    bound: 321 / 63,
    tolerance: 1e-4,
    adversary: binaryTree,
    policies: symmetric,
    origin: "hindsight",
  },
  // The ratio is k·n/(n − 1) − 1 for n = 2^k, whose slope reaches 1 only in the limit.
  {
    id: "binary-tree",
    statement:
      "Theorem 3, for three of its local, symmetric algorithms: the tree takes greedy, work-function and robust-matching to about log₂ n",
    ...asIn(binaryTree),
    kind: "growth",
    bound: 1,
    tolerance: 0.08,
    sizes: [4, 5, 6, 7],
    scale: (levels) => levels,
    scenario: (levels) => ({ adversary: binaryTree.with({ levels }) }),
    shown: { adversary: binaryTree.with({ levels: 3 }) },
    policies: symmetric,
  },
  {
    id: "binary-tree-harmonic",
    statement:
      "On the tree, the ratio of Harmonic grows like ¼·log₂ n. The authors' bound is Ω(log n), and the constant is fitted",
    ...asIn(binaryTree),
    kind: "growth",
    bound: 1 / 4,
    tolerance: 0.03,
    sizes: [2, 3, 4, 5, 6],
    scale: (levels) => levels,
    scenario: (levels) => ({ adversary: binaryTree.with({ levels }), trials: 250 }),
    policies: [harmonic],
    origin: "hindsight",
  },
  {
    id: "halving",
    statement: "Every algorithm has a ratio of at least √log₂(n + 1)/12",
    ...asIn(halving),
    kind: "growth",
    bound: 1 / 12,
    tolerance: 0,
    sizes: [2, 3, 5, 6],
    scale: Math.sqrt,
    scenario: (levels) => ({ adversary: halving.with({ levels }), trials: 60 }),
    policies: [...symmetric, permutation, harmonic, lostCows],
    small: {},
    shown: { adversary: halving.with({ levels: 3 }) },
  },
  {
    id: "greedy-exponential",
    statement: "Greedy's ratio grows like 2ⁿ",
    ...asIn(greedyTight),
    kind: "growth",
    bound: 1,
    tolerance: 0.002,
    sizes: [4, 6, 8, 10],
    scale: (n) => 2 ** n,
    scenario: (n) => ({ adversary: greedyTight.with({ n, epsilon: 0.001 }) }),
    policies: [greedy],
  },
  {
    id: "permutation",
    statement: "Permutation is (2n − 1)-competitive, here for n = 6",
    ...asIn(permutation),
    kind: "upper-bound",
    bound: 11,
    policy: permutation,
    domain: { restrict: (requests) => requests.slice(0, 6) },
    scenarios: [
      { adversary: greedyTight.with({ n: 6 }) },
      { adversary: randomPoints.with({ n: 6 }), trials: 50 },
    ],
    foil: greedy,
  },
  {
    id: "deterministic-bound",
    statement: "No deterministic algorithm beats 9.001",
    citation: "Fuchs, Hochstättler and Kern 2003",
    basis: "published",
    kind: "quoted",
    bound: 9.001,
    reason: "The abstract cites it without its construction. The claim halving has since overtaken it",
  },
  {
    id: "k-lost-cows",
    statement:
      "The k-lost-cows algorithm is Θ(n^0.58)-competitive. Tested is the lower half, on the reconstruction lost-cows: its ratio grows like 2·n^0.576",
    ...asIn(cowTrap),
    kind: "growth",
    // The policy pays for all gaps and then for the whole line, whose length over the optimum is the scale.
    bound: 2,
    tolerance: 0,
    sizes: [3, 4, 5, 6],
    scale: (levels) => (1 + 1 / (2 * growth ** 2)) ** levels,
    scenario: (levels) => ({ adversary: cowTrap.with({ levels, growth }) }),
    policies: [lostCows.with({ growth })],
  },
];
