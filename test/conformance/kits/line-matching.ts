import fc from "fast-check";
import { permutations } from "../../helpers.js";

const position = fc.integer({ min: -30, max: 30 }).map((tenths) => tenths / 10);

export const instances = fc
  .array(position, { minLength: 1, maxLength: 6, size: "max" })
  .chain((servers) =>
    fc
      .array(fc.record({ position }), { maxLength: servers.length })
      .map((requests) => ({ setup: { servers }, requests })),
  );

export const bruteForce = ({ setup, requests }) =>
  Math.min(
    ...[...permutations(setup.servers)].map((servers) =>
      requests.reduce((sum, { position }, at) => sum + Math.abs(position - servers[at]), 0),
    ),
  );

export const params = { "binary-tree": { levels: 4 }, halving: { levels: 4 }, random: { n: 20 } };

export const sample = { setup: { servers: [0, 1] }, requests: [{ position: 0.5 }, { position: 1 }] };

export const cheatingPolicies = [
  [/a free server/, () => () => 0],
  [/a free server/, () => () => 2],
];

export const cheatingMoves = [[/no more requests than the 2 servers/, Array(3).fill({ position: 0 })]];

export const infeasible = [
  [/used twice/, [1, 1]],
  [/a server for each/, [0]],
];

export const units = {
  readings: ["position", "servers"],
  value: "lengths",
  params: { "lost-cows": { step: 1 } },
};

export const recorded = { adversary: "greedy-tight:n=4", policy: "greedy" };
