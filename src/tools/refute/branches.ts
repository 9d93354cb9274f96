import type { Response } from "./finds.js";

/** The best response that was met on one branch of an adversary. */
export interface Met {
  readonly branch: number;
  readonly ratio: number;
  readonly response: Response;
}

const MAX_BRANCHES = 16;

/**
 * A number for the branch that an adversary took. Where times and places vary freely, a case of its proof shows in how many
 * moves it makes, and for each number of a request, in its sign and in whether it rose or fell from the request before.
 */
export function branchOf(moves: number, requests: readonly object[]): number {
  let hash = moves;
  let before: Record<string, unknown> = {};
  for (const request of requests as readonly Record<string, unknown>[]) {
    for (const field in request) {
      const [value, last] = [request[field], before[field]];
      const trend = typeof last === "number" ? Math.sign((value as number) - last) : 0;
      const trait = typeof value === "number" ? 3 * Math.sign(value) + trend : String(value).length;
      hash = (Math.imul(hash, 31) + trait) | 0;
    }
    before = request;
  }
  return hash;
}

/** The branches on which responses did best, with the best response on each. They do not depend on the order of the offers. */
export class Branches {
  met: Met[] = [];

  /** The response is asked for only if it is kept. */
  offer(branch: number, ratio: number, response: () => Response): void {
    const isBehind = (other: Met | undefined): boolean =>
      other !== undefined && (other.ratio < ratio || (other.ratio === ratio && other.branch <= branch));
    if (isBehind(this.met[MAX_BRANCHES - 1]) || isBehind(this.met.find((other) => other.branch === branch)))
      return;
    const others = this.met.filter((other) => other.branch !== branch);
    others.splice(others.filter(isBehind).length, 0, { branch, ratio, response: response() });
    this.met = others.slice(0, MAX_BRANCHES);
  }

  merge(met: readonly Met[]): void {
    for (const { branch, ratio, response } of met) this.offer(branch, ratio, () => response);
  }
}
