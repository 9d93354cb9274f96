import { forceLink, forceManyBody, forceSimulation } from "d3-force";
import type { Point } from "../../simulator/parts/picture.js";

type Edges = readonly (readonly [number, number])[];

/** Up to so many vertices every pair is held at its distance in the graph. Up to so many, only neighbours are. */
const [ALL_PAIRS, NEIGHBOURS] = [40, 400];

const [EDGE, TICKS] = [30, 120];

/** By Floyd and Warshall. Vertices that no path joins count as a little farther apart than any others. */
function distancesIn(count: number, edges: Edges): number[][] {
  const all = [...Array(count).keys()];
  const distance = all.map((from) => all.map((to) => (from === to ? 0 : Infinity)));
  for (const [from, to] of edges) distance[from][to] = distance[to][from] = Math.min(1, distance[from][to]);
  for (const via of all)
    for (const from of all)
      for (const to of all)
        distance[from][to] = Math.min(distance[from][to], distance[from][via] + distance[via][to]);
  const far = Math.max(1, ...distance.flat().filter(Number.isFinite)) + 0.5;
  return distance.map((row) => row.map((each) => Math.min(each, far)));
}

let latest: { readonly key: string; readonly points: Point[] } | undefined;

/** Places in the unit square. They depend on the graph alone, so two colourings of it look alike. */
export function layOut(count: number, edges: Edges): Point[] {
  const key = count <= NEIGHBOURS ? JSON.stringify([count, edges]) : "";
  if (key && key === latest?.key) return latest.points;
  const nodes = Array.from({ length: count }, (): { x?: number; y?: number } => ({}));
  const links =
    count > ALL_PAIRS
      ? edges.map(([source, target]) => ({ source, target, steps: 1 }))
      : distancesIn(count, edges).flatMap((row, source) =>
          row.slice(0, source).map((steps, target) => ({ source, target, steps })),
        );
  // This sets them on a spiral, where a large graph stays.
  const simulation = forceSimulation(nodes).stop();
  if (count <= NEIGHBOURS) {
    const springs = forceLink(links).distance(({ steps }) => EDGE * steps);
    if (count <= ALL_PAIRS) springs.strength(({ steps }) => 0.5 / steps ** 2);
    simulation
      .alphaDecay(0.03)
      .force("springs", springs)
      .force("charge", forceManyBody().strength(-12))
      .tick(TICKS);
  }
  const [xs, ys] = (["x", "y"] as const).map((axis) => {
    const places = nodes.map((node) => node[axis] as number);
    const [low, high] = [Math.min, Math.max].map((pick) => places.reduce((a, b) => pick(a, b), places[0]));
    const width = Math.max(high - low, 2 * EDGE);
    return places.map((place) => 0.5 + (place - (low + high) / 2) / width);
  });
  latest = { key, points: xs.map((x, at) => [x, ys[at]]) };
  return latest.points;
}
