import TinyQueue from "tinyqueue";
import { firstIndex } from "../../base/structures/lists.js";
import { positive } from "../../modelling/fields.js";
import { isSameCost } from "../../problems/line-matching/free-servers.js";
import { sortedServers } from "../../problems/line-matching/model.js";
import { lineMatching } from "../../problems/line-matching/problem.js";
import { definePolicy } from "../../simulator/policy.js";

/** The cheapest alternating path so far to a server. Its last edge comes `from` a request. */
interface Path {
  readonly server: number;
  readonly cost: number;
  readonly edges: number;
  readonly from: number;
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
      const byLength = (a: Path, b: Path): number =>
        isSameCost(a.cost, b.cost, position) ? a.edges - b.edges : a.cost - b.cost;
      const open = new TinyQueue<Path>([], (a, b) => byLength(a, b) || a.server - b.server);
      const closed: Path[] = [];
      // No server's price is positive, so one that is too far away cannot beat the path to a free one.
      let bound =
        t * Math.min(...[left, right].map((free) => Math.abs((free?.position ?? Infinity) - position)));
      let end: Path;
      do {
        const { request, cost, edges } = reached[reached.length - 1];
        const { position: from, price } = requests[request];
        const radius = (bound - cost + price) / t + MARGIN * (bound + price + Math.abs(position));
        const middle = firstIndex(inOrder.length, (index) => inOrder[index].position >= from);
        for (const step of [-1, 1]) {
          for (
            let index = step < 0 ? middle - 1 : middle;
            Math.abs(inOrder[index]?.position - from) <= radius;
            index += step
          ) {
            const server = inOrder[index].id;
            const slack = Math.max(t * Math.abs(servers[server] - from) - price - prices[server], 0);
            const [known, path] = [
              paths[server],
              { server, cost: cost + slack, edges: edges + 1, from: request, isFinal: false },
            ];
            // On a line, a request that does not improve on the way to one server does not for any beyond it.
            if (known && (known.isFinal || byLength(path, known) >= 0)) break;
            paths[server] = path;
            open.push(path);
            if (holders[server] < 0) bound = Math.min(bound, path.cost);
          }
        }
        do end = open.pop() as Path;
        while (paths[end.server] !== end);
        end.isFinal = true;
        closed.push(end);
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
      for (const { server } of [...open.data, ...closed]) paths[server] = undefined;
      return end.server;
    };
  },
});
