// The inputs on which growth is measured. Beside its random workload as it is, which is light, each model has one with long
// queues, and one of equal requests. A load has `params` for that workload, or its own `request` for each index.

const equal = (request, setup) => ({ setup, request: () => request });

const jobs = (request, setup) => ({
  overloaded: () => ({ params: { load: 3 } }),
  equal: () => equal({ release: 0, ...request }, setup),
});

const range = (n) => Array.from({ length: n }, (_, index) => index);

export const LOADS = {
  "bin-packing": {
    overloaded: () => ({ params: { low: 0.34, high: 0.7 } }),
    equal: () => equal({ size: 51 }, { capacity: 150 }),
  },
  packets: {
    overloaded: (n) => ({ params: { rate: 4 }, setup: { span: n >> 2 } }),
    equal: (n) => equal({ release: 0, deadline: n >> 1, weight: 1 }),
  },
  "line-tsp": {
    overloaded: (n) => ({ params: { rate: 10, radius: n } }),
    equal: () => equal({ release: 0, position: 1 }),
  },
  "dial-a-ride": {
    overloaded: () => ({ params: { rate: 2 } }),
    equal: () => equal({ release: 0, from: 1, to: 2 }),
  },
  intervals: {
    overloaded: (n) => ({ params: { longest: n >> 2 } }),
    equal: () => equal({ release: 0, length: 1 }, { failures: 3 }),
  },
  "flow-rejection": jobs({ sizes: [1, 1] }, { machines: 2 }),
  jamming: {
    overloaded: () => ({ params: { load: 5 } }),
    equal: (n) => equal({ time: 0, size: 1 }, { horizon: n / 2 }),
  },
  testing: {
    overloaded: () => ({ params: { longest: 1000 } }),
    equal: () => equal({ limit: 3, size: 2 }),
  },
  "line-matching": {
    overloaded: (n) => ({
      setup: { servers: range(n) },
      request: (random) => ({ position: random.between(0, n / 10) }),
    }),
    equal: (n) => equal({ position: n / 2 }, { servers: range(n) }),
  },
  skyline: {
    overloaded: (n) => ({ params: { depth: n / 10 } }),
    equal: () => equal({ start: 0, end: 1 }),
  },
  "graph-coloring": {
    overloaded: () => ({ params: { degree: 40 } }),
    equal: (n) => ({ setup: { vertices: n, edges: [] }, request: (_, vertex) => ({ vertex }) }),
  },
  "temp-secretary": {
    overloaded: (n) => ({ setup: { duration: 0.25, capacity: n >> 4 } }),
    equal: (n) => equal({ time: 0.5, value: 1 }, { capacity: n >> 1 }),
  },
  "itinerant-list": {
    overloaded: (n) => ({ params: { locality: 0 }, setup: { items: n } }),
    equal: (n) => equal({ item: n }, { items: n }),
  },
  "posted-prices": {
    overloaded: () => ({ params: { values: "mixed", draws: true } }),
    equal: (n) => ({
      setup: { customers: [{ kind: "discrete", values: [1], probabilities: [1], count: n }] },
      request: (_, customer) => ({ customer }),
    }),
  },
  "max-flow-time": jobs({ size: 1 }, { speeds: [1, 2, 4] }),
  "delayed-clairvoyance": jobs({ size: 1 }),
  "make-to-order": jobs({ size: 1, customer: 0 }),
  "machine-minimization": {
    overloaded: (n) => ({ params: { stretch: n } }),
    equal: (n) => equal({ release: 0, size: 1, deadline: n / 3 }),
  },
  "stochastic-scheduling": {
    overloaded: () => ({ params: { load: 3 }, setup: { releases: true } }),
    equal: () => equal({ release: 0, weight: 1, time: 1 }, { machines: 3, releases: true }),
  },
  "unknown-machines": {
    overloaded: () => ({ setup: { packs: 64 } }),
    equal: () => equal({ size: 1 }),
  },
  bidirectional: {
    overloaded: () => ({ params: { rate: 30 } }),
    equal: () => equal({ release: 0, direction: "up" }),
  },
};

/** What to set for a policy that the default setup does not allow. */
export const SETUPS = {
  "srpt-reject": { preemptive: true },
  "compare-with-bias": { lookahead: 1 },
  eno: { closed: false },
  patient: { closed: false },
};
