// The k-server problem on finitely many points of a line or a circle. A server must move to each point that is requested, and the cost
// is the distance that all of them travel.
import { defineAdversary, defineModel, definePolicy, defineStepProblem, z } from "hindsight-sim";

type Points = readonly number[];

interface Space {
  /** The circumference, or none for a line. */
  readonly circle?: number;
}

const ascending = (points: Points): Points => points.toSorted((a, b) => a - b);

function distance(from: number, to: number, { circle = Infinity }: Space): number {
  const direct = Math.abs(from - to);
  return Math.min(direct, circle - direct);
}

/** The first index at which `worth` is least. */
const leastAt = (points: Points, worth: (point: number, index: number) => number): number =>
  points.reduce((best, point, index) => (worth(point, index) < worth(points[best], best) ? index : best), 0);

const afterMove = (servers: Points, server: number, point: number): Points =>
  ascending(servers.with(server, point));

const position = z.int().min(0);

export const kServer = defineStepProblem({
  id: "k-server",
  summary: "Move one of k servers to each request, over a short distance in all",
  description:
    "There are k servers on a line or a circle, and one of them must move to each point that is requested. The cost is the distance travelled.",
  objective: "min",
  setup: {
    // Where the servers start. There are k of them.
    start: z.array(position).min(1).default([0, 3]),
    circle: z.int().min(2).optional(),
  },
  request: { point: position },
  validate: ({ point }, { start, circle = Infinity }) =>
    Math.max(point, ...start) < circle ? undefined : `every point must be below the circumference ${circle}`,
  start: ({ start }) => ({ servers: ascending(start), travelled: 0 }),
  // A decision is the server that moves, counted from the left. No policy gains by moving another at the same time.
  decisions: ({ servers }) => [...servers.keys()],
  step: ({ servers, travelled, point }, server, space) => ({
    servers: afterMove(servers, server, point),
    travelled: travelled + distance(servers[server], point, space),
  }),
  value: ({ travelled }) => travelled,
  forget: () => ({ travelled: 0 }),
  words: () => ({
    request: ({ point }) => `request at ${point}`,
    decision: (server) => `sends server ${server}`,
  }),
  picture: (steps) => ({
    kind: "lanes",
    axes: ["request", "point"],
    legend:
      "A filled bar is the server that has moved, with the distance, and an outline one that has stayed.",
    bars: steps.flatMap(({ view, after }, request) =>
      [...new Set(after.servers)].map((lane) => {
        const way = lane === view.point ? after.travelled - view.travelled : 0;
        return {
          request,
          lane,
          start: request,
          end: request + 1,
          hollow: way === 0,
          label: way > 0 ? `${way}` : "",
        };
      }),
    ),
  }),
  mutations: {
    size: () => 12,
    fields: ({ start, circle }) => ({
      point: { min: 0, max: circle ? circle - 1 : Math.max(...start), whole: true },
    }),
  },
});

export const greedy = definePolicy(kServer, {
  name: "greedy",
  summary: "Sends the nearest server",
  automaton: {
    start: () => null,
    step: (_, { servers, point }, { setup }) => [
      leastAt(servers, (server) => distance(server, point, setup)),
      null,
    ],
  },
});

export const doubleCoverage = definePolicy(kServer, {
  name: "double-coverage",
  summary:
    "The servers on both sides of a request move towards it, until one is there; each really moves only when it serves",
  citation: "Chrobak, Karloff, Payne and Vishwanathan 1991",
  basis: "published",
  requires: ({ circle }) => circle !== undefined && "a line, so leave out circle",
  automaton: {
    // Where the rule has each server, from the left.
    start: ({ setup }) => ascending(setup.start),
    step(planned, { servers, point }) {
      const right = planned.findIndex((server) => server >= point);
      const left = right < 0 ? planned.length - 1 : right - 1;
      const way = Math.min(
        ...[left, right].filter((server) => server >= 0).map((server) => Math.abs(planned[server] - point)),
      );
      const next = planned.map((at, server) =>
        server === left ? at + way : server === right ? at - way : at,
      );
      return [servers.includes(point) ? servers.indexOf(point) : next.indexOf(point), next];
    },
  },
});

/** For each configuration, as its points with commas between them: the least cost of serving the input so far and ending there. */
type WorkFunction = Record<string, number>;

/** The least cost of taking servers from one configuration to another. */
const matching = ([first, ...rest]: Points, to: Points, space: Space): number =>
  first === undefined
    ? 0
    : Math.min(
        ...to.map((point, at) => distance(first, point, space) + matching(rest, to.toSpliced(at, 1), space)),
      );

const pointsIn = (configuration: string): Points => configuration.split(",").map(Number);

export const workFunction = definePolicy(kServer, {
  name: "work-function",
  summary: "Sends the server for which its distance plus the work function of the new configuration is least",
  citation: "Koutsoupias and Papadimitriou 1995",
  basis: "published",
  automaton: {
    // Only the configurations in which the last request was served are kept, less the best value. The others follow from them.
    start: ({ setup }): WorkFunction => ({ [ascending(setup.start).join()]: 0 }),
    step(before, { servers, point }, { setup }) {
      const known = Object.entries(before).map(([configuration, cost]) => ({
        points: pointsIn(configuration),
        cost,
      }));
      const work = (to: Points): number =>
        Math.min(...known.map(({ points, cost }) => cost + matching(points, to, setup))); // w
      const server = leastAt(
        servers,
        (from, at) => work(afterMove(servers, at, point)) + distance(from, point, setup),
      );

      const served = known.flatMap(({ points }) => points.map((_, at) => afterMove(points, at, point)));
      const all = [...new Set(served.map(String))]
        .sort()
        .map((name) => ({ name, points: pointsIn(name), cost: work(pointsIn(name)) }));
      const needed = all.filter(
        (one) =>
          !all.some(
            (other) => other !== one && other.cost + matching(other.points, one.points, setup) <= one.cost,
          ),
      );
      const least = Math.min(...needed.map(({ cost }) => cost));
      return [server, Object.fromEntries(needed.map(({ name, cost }) => [name, cost - least]))];
    },
  },
});

export const uncovered = defineAdversary(kServer, {
  name: "uncovered",
  summary: "Always requests the one of k + 1 points that has no server",
  citation: "Manasse, McGeoch and Sleator 1990",
  basis: "published",
  adaptive: true,
  params: { n: z.int().min(1).default(200), extra: position.default(1) },
  *play({ setup, params }) {
    const points = [...setup.start, params.extra];
    let servers: Points = setup.start;
    for (let count = 0; count < params.n; count++)
      ({ servers } = yield { point: points.find((point) => !servers.includes(point)) ?? params.extra });
  },
});

// The additive term covers the start, where the potential of the proof is not 0.
const twoCompetitive = {
  kind: "upper-bound",
  bound: 2,
  additive: () => 2 * 3,
  domain: { evaluations: 300 },
  scenarios: [{ adversary: uncovered }],
  foil: greedy,
} as const;

export default defineModel({
  problem: kServer,
  policies: [doubleCoverage, workFunction, greedy],
  adversaries: [uncovered],
  claims: [
    {
      ...twoCompetitive,
      id: "double-coverage",
      statement: "Double Coverage is k-competitive on a line; here k = 2",
      policy: doubleCoverage,
    },
    {
      ...twoCompetitive,
      id: "work-function",
      statement: "The work function algorithm is 2-competitive for two servers",
      citation: "Chrobak and Larmore 1992",
      policy: workFunction,
    },
  ],
});
