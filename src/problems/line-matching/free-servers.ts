import { nearlyEqual, noLater, sameInstant } from "../../base/numbers/rounding.js";
import { indexAbove } from "../../base/structures/lists.js";
import { type LineMatching, type Server, type Surroundings, sortedServers } from "./model.js";

/** From a rank, follows the links to one that links to itself, or off the end. It shortens them on the way. */
function follow(links: Int32Array, from: number): number {
  let rank = from;
  while (links[rank] !== undefined && links[rank] !== rank) {
    links[rank] = links[links[rank]] ?? links[rank];
    rank = links[rank];
  }
  return rank;
}

/** The servers that are not yet taken. */
export class FreeServers {
  size: number;
  /** All servers from left to right. Their indexes in this list are their ranks. */
  private readonly servers: Server[];
  private readonly positions: Float64Array;
  private readonly ranks: Int32Array;
  /** By rank. A free server links to itself, and a taken one to one further out. */
  private readonly leftwards: Int32Array;
  private readonly rightwards: Int32Array;

  constructor(setup: LineMatching["setup"]) {
    this.servers = sortedServers(setup);
    this.size = this.servers.length;
    this.positions = new Float64Array(this.servers.map(({ position }) => position));
    this.ranks = new Int32Array(this.size);
    for (const [rank, { id }] of this.servers.entries()) this.ranks[id] = rank;
    this.leftwards = this.ranks.map((_, rank) => rank);
    this.rightwards = this.leftwards.slice();
  }

  around(position: number): Surroundings {
    const rank = indexAbove(this.positions, position);
    return {
      position,
      left: this.servers[follow(this.leftwards, rank - 1)],
      right: this.servers[follow(this.rightwards, rank)],
    };
  }

  delete({ id }: Server): void {
    const rank = this.ranks[id];
    this.leftwards[rank] = rank - 1;
    this.rightwards[rank] = rank + 1;
    this.size--;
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
