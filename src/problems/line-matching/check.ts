import { sumOf } from "../../base/numbers/rounding.js";
import { isIndex } from "../../modelling/fields.js";
import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import type { LineMatching } from "./model.js";

export function checkMatching(
  { setup: { servers }, requests }: Instance<LineMatching>,
  matched: LineMatching["solution"],
): number {
  if (
    !Array.isArray(matched) ||
    matched.length !== requests.length ||
    !matched.every((server) => isIndex(server, servers.length))
  ) {
    throw new Infeasible(
      `a matching lists a server for each of the ${requests.length} requests, got ${show(matched)}`,
    );
  }
  if (new Set(matched).size < matched.length) throw new Infeasible("a server is used twice");
  return sumOf(requests.keys(), (request) =>
    Math.abs(requests[request].position - servers[matched[request]]),
  );
}
