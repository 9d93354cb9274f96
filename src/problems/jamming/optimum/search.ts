import { earlier, lostIn, noLater } from "../../../numbers/instant.js";
import { sumOf } from "../../../numbers/total.js";
import type { Packet, Phase, Starts } from "./phases.js";

export const sizeOf = (starts: Starts): number => sumOf(starts.keys(), ({ size }) => size);

/**
 * Branch and bound, phase by phase. Packets of one size go in order of release, and so do those in one phase,
 * so a state is just how many of each size are sent. It stops at `bound`, which nothing can beat.
 */
export function searchSchedules(
  phases: readonly Phase[],
  packets: readonly Packet[],
  known: Starts,
  bound: number,
  mayContinue: () => boolean,
): { best: Starts; proved: boolean } {
  const sizes = [...new Set(packets.map(({ size }) => size))].sort((a, b) => b - a);
  const queues = sizes.map((size) => packets.filter((packet) => packet.size === size));
  const sent = sizes.map(() => 0);
  const horizon = phases.at(-1)?.end ?? 0;
  const starts = new Map<Packet, number>();
  /** The earliest phase that has been entered with each state. */
  const entered = new Map<string, number>();
  let [best, most, stopped] = [known, sizeOf(known), false];

  const visit = (from: number, now: number, lost: number, after: number, gain: number): void => {
    if (gain > most) [best, most] = [new Map(starts), gain];
    const key = sent.join();
    const covered = entered.get(key) ?? Infinity;
    for (
      let [phase, time, last] = [from, now, after];
      phase < phases.length;
      [time, last] = [phases[phase++].end, -1]
    ) {
      stopped ||= !mayContinue();
      if (stopped || !earlier(most, Math.min(bound, gain + (horizon - time)))) return;
      // An earlier visit with this state has covered that phase and all later ones.
      if (phase > from && phase >= covered) return;
      if (phase === from + 1 && entered.size < 2e6) entered.set(key, phase);
      queues.forEach((queue, index) => {
        const packet = queue[sent[index]];
        if (!packet || packet.id < last) return;
        const start = Math.max(time, packet.time);
        const length = packet.size + (start === now ? lost : 0);
        const end = start + length;
        if (!noLater(end, phases[phase].end)) return;
        sent[index]++;
        starts.set(packet, start);
        visit(phase, end, lostIn(start, length, end), packet.id, gain + packet.size);
        starts.delete(packet);
        sent[index]--;
      });
    }
  };

  visit(0, 0, 0, -1, 0);
  return { best, proved: !stopped };
}
