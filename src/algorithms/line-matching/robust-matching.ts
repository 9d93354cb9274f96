import { firstIndex } from "../../base/structures/lists.js";
import { positive } from "../../modelling/fields.js";
import { isSameCost } from "../../problems/line-matching/free-servers.js";
import { sortedServers } from "../../problems/line-matching/model.js";
import { lineMatching } from "../../problems/line-matching/problem.js";
import { definePolicy } from "../../simulator/policy.js";

/** The cheapest alternating path so far to a server. Its last edge comes `from` a request. */
interface Path {
  readonly server: number;
  cost: number;
  edges: number;
  from: number;
  isFinal: boolean;
}

/** Far more than rounding can make of a tie. */
const MARGIN = 1e-6;

export const robustMatching = definePolicy(lineMatching, {
  name: "robust-matching",
  summary: "The end of the cheapest augmenting path in a private matching, where new edges count t times",
  citation: "Raghvendra 2016",
  basis: "reconstructed",
  shiftInvariant: true,
  params: { t: positive.min(1).default(3) },
  create({ setup, params: { t } }) {
    // Dual prices keep every edge's slack non-negative, so Dijkstra's algorithm finds the path.
    const { servers } = setup;
    const inOrder = sortedServers(setup);
    const requests: { position: number; price: number; server: number }[] = [];
    const prices = servers.map(() => 0);
    const holders = servers.map(() => -1); // M*
    const paths: (Path | undefined)[] = servers.map(() => undefined);

    return ({ position, left, right }) => {
      const reached = [{ request: requests.push({ position, price: 0, server: -1 }) - 1, cost: 0, edges: 0 }];
      const isShorter = (cost: number, edges: number, other: Path): boolean =>
        isSameCost(cost, other.cost, position) ? edges < other.edges : cost < other.cost;
      const [open, closed]: Path[][] = [[], []];
      // No server's price is positive, so one that is too far away cannot beat the path to a free one.
      let bound =
        t * Math.min(...[left, right].map((free) => Math.abs((free?.position ?? Infinity) - position)));
      let end: Path;
      do {
        const { request, cost, edges } = reached[reached.length - 1];
        const { position: from, price } = requests[request];
        const radius = (bound - cost + price) / t + MARGIN * (bound + price + Math.abs(position));
        const first = firstIndex(inOrder.length, (index) => inOrder[index].position >= from - radius);
        for (let index = first; index < inOrder.length && inOrder[index].position <= from + radius; index++) {
          const server = inOrder[index].id;
          const path = paths[server];
          if (path?.isFinal) continue;
          const onward = cost + Math.max(t * Math.abs(servers[server] - from) - price - prices[server], 0);
          if (!path) {
            paths[server] = { server, cost: onward, edges: edges + 1, from: request, isFinal: false };
            open.push(paths[server]);
          } else if (isShorter(onward, edges + 1, path))
            Object.assign(path, { cost: onward, edges: edges + 1, from: request });
          if (holders[server] < 0) bound = Math.min(bound, onward);
        }
        end = open.reduce((best, path) =>
          (
            path.server < best.server
              ? !isShorter(best.cost, best.edges, path)
              : isShorter(path.cost, path.edges, best)
          )
            ? path
            : best,
        );
        end.isFinal = true;
        closed.push(...open.splice(open.indexOf(end), 1));
        if (holders[end.server] >= 0)
          reached.push({ request: holders[end.server], cost: end.cost, edges: end.edges });
      } while (holders[end.server] >= 0);

      for (const { request, cost } of reached) requests[request].price += end.cost - cost;
      for (const { server, cost } of closed) prices[server] -= end.cost - cost;
      for (let server = end.server; server >= 0; ) {
        holders[server] = (paths[server] as Path).from;
        const request = requests[holders[server]];
        request.price -= (t - 1) * Math.abs(servers[server] - request.position);
        [request.server, server] = [server, request.server];
      }
      for (const { server } of [...open, ...closed]) paths[server] = undefined;
      return end.server;
    };
  },
});
