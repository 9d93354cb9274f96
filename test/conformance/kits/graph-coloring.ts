import fc from "fast-check";

const pairs = (vertices) =>
  [...Array(vertices).keys()].flatMap((v) => [...Array(v).keys()].map((u) => [u, v]));

export const instances = fc.integer({ min: 1, max: 5 }).chain((vertices) =>
  fc
    .tuple(fc.subarray(pairs(vertices)), fc.shuffledSubarray([...Array(vertices).keys()]), fc.boolean())
    .map(([edges, order, isNamed]) => ({
      setup: { vertices, edges },
      requests: order.map((vertex, at) =>
        isNamed ? { vertex } : { neighbours: neighboursOf(edges, order, at) },
      ),
    })),
);

const neighboursOf = (edges, order, at) =>
  [...Array(at).keys()].filter((other) =>
    edges.some((edge) => edge.includes(order[at]) && edge.includes(order[other])),
  );

export function bruteForce({ setup, requests }, colours = []) {
  const at = colours.length;
  if (at === requests.length) return new Set(colours).size;
  const earlier =
    requests[at].neighbours ??
    neighboursOf(
      setup.edges,
      requests.map(({ vertex }) => vertex),
      at,
    );
  return Math.min(
    ...[...Array(at + 1).keys()]
      .filter((colour) => earlier.every((other) => colours[other] !== colour))
      .map((colour) => bruteForce({ setup, requests }, [...colours, colour])),
  );
}

export const sample = {
  setup: { vertices: 3, edges: [[0, 1]] },
  requests: [{ neighbours: [] }, { neighbours: [0] }],
};

export const cheatingPolicies = [
  [/neighbours must differ/, () => () => 0],
  [/next unused one/, () => () => 5],
];

export const cheatingMoves = [
  [/induced subgraph/, [...sample.requests, { neighbours: [0] }]],
  [/no vertex 3/, [{ vertex: 3 }]],
];

export const infeasible = [
  [/colour of a neighbour/, [0, 0]],
  [/a colour for each/, [0]],
];

export const units = {};

export const recorded = { adversary: "drawer", policy: "first-fit" };
