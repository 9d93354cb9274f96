import { nearlyEqual, noLater, sameInstant } from "../../base/numbers/rounding.js";
import { SearchTree } from "../../base/structures/search-tree.js";
import { byPlace, type LineMatching, type Server, type Surroundings, sortedServers } from "./model.js";

/** The servers that are not yet taken. */
export class FreeServers extends SearchTree<Server> {
  constructor(setup: LineMatching["setup"]) {
    super(byPlace);
    for (const server of sortedServers(setup)) this.add(server);
  }

  around(position: number): Surroundings {
    return {
      position,
      left: this.last((server) => server.position <= position),
      right: this.first((server) => server.position > position),
    };
  }
}

/** Whether only rounding tells two sums of distances apart: their own, or that of the positions around here. */
export function isSameCost(one: number, other: number, position: number): boolean {
  return nearlyEqual(one, other) || sameInstant(one, other, Math.abs(position));
}

/** The surrounding server of least cost. On a tie, the nearer, and then the left. */
export function cheaperNeighbour(
  { position, left, right }: Surroundings,
  cost: (server: Server) => number = () => 0,
): Server {
  if (!left || !right) return (left ?? right) as Server;
  const [onLeft, onRight] = [cost(left), cost(right)];
  if (!isSameCost(onLeft, onRight, position)) return onLeft < onRight ? left : right;
  return noLater(position - left.position, right.position - position, Math.abs(position)) ? left : right;
}
