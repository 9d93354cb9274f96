import { positive } from "../../modelling/fields.js";
import { isSameCost } from "../../problems/line-matching/free-servers.js";
import { lineMatching } from "../../problems/line-matching/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const robustMatching = definePolicy(lineMatching, {
  name: "robust-matching",
  summary: "The end of the cheapest augmenting path in a private matching, where new edges count t times",
  citation: "Raghvendra 2016",
  basis: "reconstructed",
  shiftInvariant: true,
  params: { t: positive.min(1).default(3) },
  create({ setup: { servers }, params: { t } }) {
    // Dual prices keep every edge's slack non-negative, so Dijkstra's algorithm finds the path.
    const requests: { position: number; price: number; server: number }[] = [];
    const prices = servers.map(() => 0);
    const holders = servers.map(() => -1); // M*

    return ({ position }) => {
      const reached = [{ request: requests.push({ position, price: 0, server: -1 }) - 1, cost: 0, edges: 0 }];
      const paths = servers.map(() => ({ cost: Infinity, edges: 0, from: -1, isFinal: false }));
      const isShorter = (a: { cost: number; edges: number }, b: typeof a): boolean =>
        isSameCost(a.cost, b.cost, position) ? a.edges < b.edges : a.cost < b.cost;
      let end: number;
      do {
        const { request, cost, edges } = reached[reached.length - 1];
        end = -1;
        for (const [server, path] of paths.entries()) {
          if (path.isFinal) continue;
          const slack =
            t * Math.abs(servers[server] - requests[request].position) -
            requests[request].price -
            prices[server];
          const onward = { cost: cost + Math.max(slack, 0), edges: edges + 1, from: request };
          if (isShorter(onward, path)) Object.assign(path, onward);
          if (end < 0 || isShorter(path, paths[end])) end = server;
        }
        paths[end].isFinal = true;
        if (holders[end] >= 0) reached.push({ ...paths[end], request: holders[end] });
      } while (holders[end] >= 0);

      for (const { request, cost } of reached) requests[request].price += paths[end].cost - cost;
      for (const [server, { cost, isFinal }] of paths.entries())
        if (isFinal) prices[server] -= paths[end].cost - cost;
      for (let server = end; server >= 0; ) {
        const request = requests[paths[server].from];
        holders[server] = paths[server].from;
        request.price -= (t - 1) * Math.abs(servers[server] - request.position);
        [request.server, server] = [server, request.server];
      }
      return end;
    };
  },
});
