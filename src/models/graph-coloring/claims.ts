import { binomial } from "../../adversaries/graph-coloring/binomial.js";
import { drawer } from "../../adversaries/graph-coloring/drawer.js";
import { randomOrder } from "../../adversaries/graph-coloring/random.js";
import { firstFit } from "../../algorithms/graph-coloring/first-fit.js";
import { painter } from "../../algorithms/graph-coloring/painter.js";
import { asIn, type Claim } from "../../modelling/claim.js";
import { loadGraph } from "../../problems/graph-coloring/graphs.js";
import type { GraphColoring } from "../../problems/graph-coloring/model.js";

/** The graphs by their online chromatic number. */
const TABLE = {
  2: ["P2", "P3", "C4", "2K2", "K33"],
  3: [
    "P4",
    "P5",
    "P6",
    "P7",
    "C5",
    "C6",
    "C7",
    "C8",
    "bull",
    "house",
    "grid",
    "cube",
    "net",
    "prism",
    "petersen",
  ],
  4: ["gem", "binomial"],
};

export const claims: Claim<GraphColoring>[] = [
  // The least over the policies is the optimal painter's, so what is measured is the number itself.
  ...Object.entries(TABLE).flatMap(([colours, graphs]) =>
    graphs.map(
      (graph): Claim<GraphColoring> => ({
        id: `colours-${graph}`,
        statement: `The online chromatic number of ${graph} is ${colours}`,
        ...asIn(drawer),
        kind: "lower-bound",
        isAbsolute: true,
        bound: Number(colours),
        tolerance: 0,
        adversary: drawer.with({ graph }),
        origin: "hindsight",
      }),
    ),
  ),
  {
    id: "painter-cube",
    statement: "On the 3-cube the optimal painter uses 3 colours where First Fit can use 4",
    ...asIn(painter),
    kind: "upper-bound",
    bound: 3 / 2,
    policy: painter,
    domain: { setup: loadGraph("cube") },
    scenarios: [
      { adversary: drawer.with({ graph: "cube" }) },
      { adversary: randomOrder.with({ graph: "cube" }), trials: 50 },
    ],
    origin: "hindsight",
    foil: firstFit,
  },
  {
    id: "first-fit-on-trees",
    statement: "On trees, First Fit's ratio grows like ½·log₂ n",
    ...asIn(binomial),
    kind: "growth",
    bound: 1 / 2,
    tolerance: 0,
    sizes: [2, 4, 6, 8],
    scale: (order) => order,
    scenario: (order) => ({ adversary: binomial.with({ order }) }),
    shown: { adversary: binomial.with({ order: 4 }) },
    policies: [firstFit],
  },
  {
    id: "pspace-complete",
    statement: "Theorem 1: deciding the online chromatic number is PSPACE-complete",
    citation: "Böhm and Veselý 2016",
    basis: "published",
    kind: "quoted",
    bound: "PSPACE-complete",
    cause: "nothing to run",
    reason: "It is a result on complexity",
  },
];
