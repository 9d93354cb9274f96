import * as z from "zod";
import { jamming } from "../../problems/jamming/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";
import { Ledger } from "./ledger.js";

/** The size of the big packets, and how many of each size it takes to get `lead` ahead. */
export function supplies(speed: number, lead: number): { big: number; bigs: number; units: number } {
  const big = Math.floor((2 * speed) / (2 - speed)) + 1;
  const bigs = Math.ceil(lead / big) + 1;
  return { big, bigs, units: Math.ceil(((2 * big) / speed) * (bigs * (speed - 1) * big + lead + 1)) };
}

export const belowTwo = defineAdversary(jamming, {
  name: "below-two",
  summary: "Ends ahead of any deterministic policy by any lead, for a speed below 2",
  idea: "There are unit packets and big ones. If the policy starts a big one early in a round, it is jammed just before its end, and the adversary has sent more units in that time. If it starts late or never, the round is just long enough for the adversary's own big packet. So the policy never completes one.",
  citation: "after Böhm, Jeż, Sgall and Veselý 2017",
  basis: "reconstructed",
  adaptive: true,
  params: { lead: z.int().min(1).max(100_000).default(50) },
  setup: () => ({ speed: 1.5 }),
  requires: ({ speed }, { lead }) =>
    (speed >= 2 || supplies(speed, lead).units > 3e6) && "a speed further below 2",
  *play({ setup: { speed }, params, explain }) {
    const { big, bigs, units } = supplies(speed, params.lead);
    const ledger = new Ledger();
    yield* ledger.packets(units, 1);
    yield* ledger.packets(bigs, big);

    // The policy never completes a big packet.
    while (ledger.left(1) >= (2 * big) / speed && ledger.left(big) > 0) {
      const late = ledger.time + big / speed - 2;
      const { time, sending } = yield {
        until: { when: (channel) => channel.sending?.size === big, by: Math.max(late, ledger.time) },
      };
      explain(
        sending?.size === big
          ? "A big packet is tried early. It is jammed just before its end, and the adversary sends more units in that time."
          : "No big packet is tried early, so none fits into a round that the adversary's own big packet fills.",
      );
      if (sending?.size === big) yield ledger.round(time - ledger.time + big / speed - 1 / 2, 1);
      else yield ledger.round(big, big);
    }
    if (ledger.left(big) === 0) yield* ledger.drainUnits();
    return ledger.starts;
  },
});
