import * as z from "zod";
import { earlier, noLater, sameInstant } from "../../base/numbers/rounding.js";
import { firstIndex } from "../../base/structures/lists.js";
import { positive } from "../../modelling/fields.js";
import { sortedServers } from "../../problems/line-matching/model.js";
import { lineMatching } from "../../problems/line-matching/problem.js";
import { definePolicy } from "../../simulator/policy.js";

/** A request that zigzags, with the next server that it has not yet met on each side. */
interface Cow {
  readonly home: number;
  left: number;
  right: number;
}

// A stand-in for the k-lost-cows algorithm, whose exact rule was not at hand. The published ratio is not claimed.
export const lostCows = definePolicy(lineMatching, {
  name: "lost-cows",
  summary:
    "Each request zigzags outwards; a server keeps the one that reaches it sooner, and the other walks on",
  citation: "after Antoniadis, Barcelo, Nugent, Pruhs and Scquizzato 2014",
  basis: "reconstructed",
  shiftInvariant: true,
  params: { growth: z.number().min(1.01).max(1000).default(2), step: positive.default(1) },
  create({ setup, params: { growth, step } }) {
    const servers = sortedServers(setup);
    const holders: { cow: Cow; time: number }[] = [];

    /** When a zigzag that starts to the right first gets this far out. Turn k is at step·growthᵏ. */
    function timeTo(place: number, home: number): number {
      const offset = sameInstant(place, home) ? 0 : place - home;
      let [time, reach, side] = [0, step, 1];
      for (; side * offset < 0 || earlier(reach, Math.abs(offset), Math.abs(home)); side = -side)
        [time, reach] = [time + 2 * reach, reach * growth];
      return time + Math.abs(offset);
    }

    return ({ position }) => {
      const right = firstIndex(servers.length, (index) => servers[index].position >= position);
      for (let cow: Cow = { home: position, left: right - 1, right }; ; ) {
        const [toLeft, toRight] = [cow.left, cow.right].map((index) =>
          servers[index] ? timeTo(servers[index].position, cow.home) : Infinity,
        );
        const [met, time] = earlier(toLeft, toRight, Math.abs(position))
          ? [cow.left--, toLeft]
          : [cow.right++, toRight];
        const holder = holders[met];
        if (holder && noLater(holder.time, time, Math.abs(position))) continue;
        holders[met] = { cow, time };
        if (!holder) return servers[met].id;
        cow = holder.cow;
      }
    };
  },
});
