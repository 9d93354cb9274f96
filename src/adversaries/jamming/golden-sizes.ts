import * as z from "zod";
import { PHI } from "../../base/numbers/constants.js";
import { noLater, sumOf } from "../../base/numbers/rounding.js";
import type { Channel, Jamming } from "../../problems/jamming/model.js";
import { jamming } from "../../problems/jamming/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";
import type { Move } from "../../simulator/problem.js";
import { Ledger } from "./ledger.js";

/** The small size ε, and the large ones 1, φ, …, φ^(k − 1), of which there are more the nearer the speed is to φ + 1. */
function sizesFor(speed: number): { small: number; large: number[] } {
  const large = [1, PHI];
  while (speed >= PHI + 1 - 1 / large[large.length - 1]) large.push(PHI ** large.length);
  return { small: 2 ** Math.floor(Math.log2((PHI + 1 - speed) / (3 * PHI * speed))), large };
}

/**
 * The time by which the adversary is `lead` ahead of any policy. In no size can the policy lead by more than the stock, and it
 * finishes a large packet only in a round of a still larger one. A round of small packets is shorter than 1, and gains ε.
 */
export function longestPlay(speed: number, lead: number): number {
  const { small, large } = sizesFor(speed);
  const reach = lead + 1 + sumOf(large, (size) => 2 * size);
  const inLargeRounds = sumOf(large.keys(), (power) => reach * speed ** power);
  return inLargeRounds + (reach + (speed - 1) * inLargeRounds) / small;
}

/** Waits until the policy sends a packet of this size or more, but no longer than `by`. */
function* tryOf(least: number, by: number): Generator<Move<Jamming>, Channel["sending"], Channel> {
  const isTried = ({ sending }: Channel): boolean => (sending?.size ?? 0) >= least;
  const channel = yield { until: { when: isTried, by } };
  return isTried(channel) ? channel.sending : undefined;
}

/** The length of the next round, and the size that the adversary sends in it. */
function* nextRound(
  start: number,
  speed: number,
): Generator<Move<Jamming>, [length: number, size: number], Channel> {
  const { small, large } = sizesFor(speed);
  let packet = yield* tryOf(1, start + 1);
  if (packet) {
    // A large packet that is tried early is jammed before its end, and the adversary sends more small ones in that time.
    const [tried, size] = [packet.start - start, Math.min(packet.size, PHI)]; // τ and ℓ
    const length = tried + size / speed - small;
    if (tried < size / (PHI * speed) && length < 1) return [length, small];
  }
  // Otherwise the round is as long as the first size of which the policy cannot finish one, or a larger one, in that time.
  for (const size of large) {
    if (packet && packet.size < size) packet = yield* tryOf(size, start + size);
    if (!packet || !noLater(packet.start + packet.size / speed, start + size)) return [size, size];
  }
  throw new Error(`at speed ${speed} no policy can finish a packet of every size in time`);
}

export const goldenSizes = defineAdversary(jamming, {
  name: "golden-sizes",
  summary: "Ends ahead of any deterministic policy by any lead, for a speed below φ + 1",
  idea: "There are tiny packets, and large ones whose sizes grow by the golden ratio. A policy that tries a large one early in a round is jammed, and has sent fewer tiny ones than the adversary. Otherwise the round goes on while the policy keeps up with each size in turn, which it cannot do to the last. In the largest size that the adversary keeps sending, the policy falls ever further behind.",
  citation: "after Böhm, Jeż, Sgall and Veselý 2017",
  basis: "reconstructed",
  adaptive: true,
  params: { lead: z.int().min(1).max(100_000).default(50) },
  setup: () => ({ speed: 2.5 }),
  requires: ({ speed }) => speed > 2.615 && "a speed of at most 2.615, which is just below φ + 1",
  *play({ setup: { speed }, params: { lead }, explain }) {
    const { small, large } = sizesFor(speed);
    const ledger = new Ledger();
    for (let sent = 0; ledger.sent < sent + lead && ledger.time <= longestPlay(speed, lead); ) {
      // The adversary keeps a stock for any one round, and releases no more than that.
      yield* ledger.packets(1 / small - ledger.left(small), small, ledger.time);
      for (const size of large) yield* ledger.packets(1 - ledger.left(size), size, ledger.time);
      const [length, size] = yield* nextRound(ledger.time, speed);
      explain(
        size === small
          ? "A large packet is tried early. It is jammed before its end, and the adversary sends more small ones in that time."
          : "The round ends with the first size that the policy has not kept up with. The adversary sends one packet of that size.",
      );
      ({ sent } = yield ledger.round(length, size));
    }
    return ledger.starts;
  },
});
