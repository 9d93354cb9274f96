import { sumOf } from "../../base/numbers/rounding.js";
import { orderOf } from "../../base/structures/lists.js";
import type { Budget, Instance, Solved } from "../../simulator/problem.js";
import { cheaperNeighbour, FreeServers } from "./free-servers.js";
import { type LineMatching, sortedServers } from "./model.js";

/** The table has a byte for each request and spare server. A small one is filled whatever the time limit. */
const [CHEAP_CELLS, MAX_CELLS] = [2e7, 1e9];

function greedily({ setup, requests }: Instance<LineMatching>): Solved<LineMatching> {
  const [all, free] = [new FreeServers(setup), new FreeServers(setup)];
  const solution = requests.map(({ position }) => {
    const server = cheaperNeighbour(free.around(position));
    free.delete(server);
    return server.id;
  });
  const bound = sumOf(requests, ({ position }) =>
    Math.abs(cheaperNeighbour(all.around(position)).position - position),
  );
  return { solution, bound, method: "nearest servers, and a greedy matching", unfinished: true };
}

/** Some optimal matching keeps the order, so all that is to choose is which servers to skip. */
export function cheapestMatching(instance: Instance<LineMatching>, budget: Budget): Solved<LineMatching> {
  const { setup, requests } = instance;
  const servers = sortedServers(setup);
  const order = orderOf(requests.length, (request) => requests[request].position);
  const width = servers.length - order.length + 1;
  const cells = order.length * width;
  if (cells > MAX_CELLS) return greedily(instance);

  // The least cost of the requests so far, with at most so many servers skipped.
  const costs = new Float64Array(width);
  const takes = new Uint8Array(cells);
  for (const [rank, request] of order.entries()) {
    if (cells > CHEAP_CELLS && budget.expired()) return greedily(instance);
    for (let skipped = 0; skipped < width; skipped++) {
      const taking = costs[skipped] + Math.abs(requests[request].position - servers[rank + skipped].position);
      const isBest = skipped === 0 || taking < costs[skipped - 1];
      costs[skipped] = isBest ? taking : costs[skipped - 1];
      takes[rank * width + skipped] = isBest ? 1 : 0;
    }
  }
  const solution = new Array<number>(order.length);
  for (let [rank, skipped] = [order.length - 1, width - 1]; rank >= 0; rank--) {
    while (takes[rank * width + skipped] === 0) skipped--;
    solution[order[rank]] = servers[rank + skipped].id;
  }
  return {
    solution,
    bound: costs[width - 1],
    method: width === 1 ? "sorting" : "dynamic program over the spare servers",
  };
}
