import { noLater } from "../../base/numbers/rounding.js";
import type { SearchTree } from "../../base/structures/search-tree.js";
import { aNumber } from "../../modelling/queries.js";
import type { Travel } from "../shared/moving-server/line-server.js";
import type { Extremes, Situation, TspView, Visit } from "./model.js";

/** What an adversary sees. The referee's tree stays private, so nobody can change it. */
export class Snapshot implements Situation {
  readonly #unserved: SearchTree<Visit>;

  constructor(
    readonly time: number,
    readonly position: number,
    unserved: SearchTree<Visit>,
  ) {
    this.#unserved = unserved;
  }

  get unserved(): Visit[] {
    return this.#unserved.toArray();
  }
}

/** What a policy sees. */
export class View extends Snapshot implements TspView {
  readonly extremes: TspView["extremes"];

  constructor(
    time: number,
    position: number,
    unserved: SearchTree<Visit>,
    readonly arrivals: readonly Visit[],
    readonly route: readonly Travel[],
  ) {
    super(time, position, unserved);
    this.extremes = (reach = Infinity) => extremesOf(unserved, aNumber("extremes", reach));
  }
}

function extremesOf(unserved: SearchTree<Visit>, reach: number): Extremes | undefined {
  const right = unserved.last(({ position }) => noLater(position, reach));
  const first = unserved.first(({ position }) => noLater(-reach, position));
  if (!right || !first || first.position > right.position) return undefined;
  return { left: unserved.last(({ position }) => position <= first.position) as Visit, right };
}
