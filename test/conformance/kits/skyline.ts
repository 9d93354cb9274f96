import fc from "fast-check";

const span = fc.tuple(fc.nat(8), fc.integer({ min: 1, max: 6 }), fc.nat(3));

export const instances = fc
  .tuple(fc.boolean(), fc.array(span, { maxLength: 5, size: "max" }))
  .map(([permutation, spans]) => {
    const all = spans.map(([start, length, set]) => ({
      start,
      end: start + length,
      ...(permutation && { set }),
    }));
    const isClear = (a, at) => all.slice(0, at).every((b) => a.set !== b.set || !overlap(a, b));
    return { setup: { permutation }, requests: permutation ? all.filter(isClear) : all };
  });

const overlap = (a, b) => a.start < b.end && b.start < a.end;

export function bruteForce({ setup, requests }, colours = []) {
  const next = requests[colours.length];
  if (!next) {
    const top = (x) =>
      Math.max(0, ...colours.filter((_, at) => requests[at].start <= x && x < requests[at].end));
    return [...Array(15).keys()].reduce((sum, x) => sum + top(x), 0);
  }
  const isLegal = (colour) =>
    colours.every((other, at) =>
      setup.permutation
        ? (other === colour) === (requests[at].set === next.set)
        : other !== colour || !overlap(requests[at], next),
    );
  return Math.min(
    ...requests
      .map((_, at) => at + 1)
      .filter(isLegal)
      .map((colour) => bruteForce({ setup, requests }, [...colours, colour])),
  );
}

export const sample = {
  setup: {},
  requests: [
    { start: 0, end: 3 },
    { start: 2, end: 5 },
  ],
};

export const cheatingPolicies = [
  [/must differ in colour/, () => () => 1],
  [/from 1 on/, () => () => 0],
];

export const cheatingMoves = [
  [/not after the start/, [{ start: 1, end: 1 }]],
  [/permutation=true/, [{ start: 0, end: 1, set: 0 }]],
];

export const infeasible = [
  [/colour 1 overlap/, [1, 1]],
  [/a colour from 1 on/, [0, 1]],
];

export const units = {
  isRaw: true,
  readings: ["start", "end"],
  value: "lengths",
  params: { "classified-greedy": { shortest: 1, longest: 256 } },
};

export const recorded = { adversary: "doubling:doublings=3", policy: "greedy" };
