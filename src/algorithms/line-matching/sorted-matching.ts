import { Total } from "../../base/numbers/rounding.js";
import { indexAbove } from "../../base/structures/lists.js";

/** The optimal matching of some requests to as many servers, which pairs them from left to right. */
export class SortedMatching {
  private readonly requests: number[] = [];
  private readonly servers: number[] = [];
  private readonly cost = new Total();

  /** The cost with one more of each. */
  costWith(request: number, server: number): number {
    return this.cost.value + this.rise(request, server);
  }

  add(request: number, server: number): void {
    this.cost.add(this.rise(request, server));
    this.requests.splice(indexAbove(this.requests, request), 0, request);
    this.servers.splice(indexAbove(this.servers, server), 0, server);
  }

  /** Only the pairs between the two ranks change: each passes on one of its two points to the next. */
  private rise(request: number, server: number): number {
    const { requests, servers } = this;
    const [requestRank, serverRank] = [indexAbove(requests, request), indexAbove(servers, server)];
    const [passed, staying] = requestRank < serverRank ? [requests, servers] : [servers, requests];
    let [carried, last] = requestRank < serverRank ? [request, server] : [server, request];
    let rise = 0;
    for (let rank = Math.min(requestRank, serverRank); rank < Math.max(requestRank, serverRank); rank++) {
      rise += Math.abs(carried - staying[rank]) - Math.abs(passed[rank] - staying[rank]);
      carried = passed[rank];
    }
    return rise + Math.abs(carried - last);
  }
}
