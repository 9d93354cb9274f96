// Packets as `prove` sees them. A letter is what one slot brings, and all slots count from the present one.
import { dequal } from "dequal";
import { Fraction } from "fraction.js";
import { plainFraction } from "../../base/numbers/fraction.js";
import { Foul, InputError, show } from "../../simulator/errors.js";
import type { Alphabet, LetterRules, OfflineRules } from "../../simulator/parts/automata.js";
import type { Decide } from "../../simulator/problem.js";
import type { PacketRequest, Packets } from "./model.js";
import { bufferOf, entryOf } from "./state-view.js";

/** The packets that the policy can see, in the canonical order. One with a release above 0 is still to come. */
type Held = readonly PacketRequest[];

const [MAX_LETTERS, MAX_WINDOW, MAX_LOOKAHEAD] = [50_000, 10, 10];

const NOTHING = new Fraction(0);

const inOrder = (a: PacketRequest, b: PacketRequest): number =>
  a.deadline - b.deadline || b.weight - a.weight || a.release - b.release;

const moved = ({ release, deadline, weight }: PacketRequest, by: number): PacketRequest => ({
  release: release + by,
  deadline: deadline + by,
  weight,
});

const textOf = (packets: Held): string =>
  packets.map(({ release, deadline, weight }) => `${deadline - release} ${weight}`).join();

/** In slots. */
export const longestWindow = (packets: Held): number =>
  1 + Math.max(...packets.map(({ release, deadline }) => deadline - release));

/** Every multiset of at most `most` packets, the smallest first. */
function multisetsOf(kinds: Held, most: number): Held[] {
  const all: Held[] = [[]];
  // The list grows while it is read.
  for (const packets of all) {
    const last = packets.length === 0 ? 0 : kinds.indexOf(packets[packets.length - 1]);
    if (packets.length < most) all.push(...kinds.slice(last).map((kind) => [...packets, kind]));
    if (all.length > MAX_LETTERS)
      throw new InputError(
        `a slot could bring more than ${MAX_LETTERS} sets of packets; give fewer moves, or a smaller perSlot`,
      );
  }
  return all;
}

/** With j slots left, at most j packets of one deadline can be sent. This keeps the j heaviest of those that are pending. */
function withoutSurplus(held: Held): Held {
  let [last, count] = [-1, 0];
  return held.filter(({ release, deadline }) => {
    if (release > 0) return true;
    count = deadline === last ? count + 1 : 1;
    last = deadline;
    return count <= deadline + 1;
  });
}

/** The optimum gives each packet a free slot of its window as it arrives, or none. Its state has a bit for each slot that is taken. */
function reserving(letters: readonly Held[], worth: (weight: number) => Fraction): OfflineRules<number> {
  return {
    start: 0,
    steps(start, letter) {
      const gains = new Map([[start, NOTHING]]);
      for (const { deadline, weight } of letters[letter])
        for (const [taken, before] of [...gains])
          for (let slot = 0; slot <= deadline; slot++) {
            const [more, gain] = [taken | (1 << slot), before.add(worth(weight))];
            if (more !== taken && !gains.get(more)?.gte(gain)) gains.set(more, gain);
          }
      return [...gains].map(([taken, value]) => ({ value, next: taken >> 1 }));
    },
  };
}

/** A policy is asked only while packets are pending, so a view may tell of several slots' letters. */
function following(
  letters: readonly Held[],
  decide: (letter: number) => unknown,
  { lookahead, quiet }: { lookahead: number; quiet: number },
): Decide<Packets> {
  const letterOf = new Map(letters.map((packets, letter) => [textOf(packets), letter]));
  let next = 0;
  return ({ slot, pending, upcoming }) => {
    let decision: unknown;
    // After so many empty slots, more of them make no difference.
    for (next = Math.max(next, slot - quiet); next <= slot + lookahead; next++) {
      const packets = [...pending, ...upcoming].filter(({ release }) => release === next).sort(inOrder);
      const letter = letterOf.get(textOf(packets));
      if (letter === undefined)
        throw new Foul(
          "policy",
          `its alphabet has no slot like ${next}, which brings ${show(packets.map(({ deadline, weight }) => ({ deadline, weight })))}`,
        );
      decision = decide(letter);
    }
    if (decision === null) return null;
    const { release, deadline, weight } = moved(decision as PacketRequest, slot);
    const alike = pending.filter((packet) => packet.deadline === deadline && packet.weight === weight);
    return alike.find((packet) => packet.release === release) ?? alike[0];
  };
}

export function packetRules(
  { setup: { lookahead }, moves, perSlot }: Alphabet<Packets>,
  kept: readonly string[],
): LetterRules<Packets, Held, Held> {
  const kinds = [...new Map(moves.map((move) => [textOf([move]), moved(move, -move.release)])).values()];
  const window = longestWindow(moves);
  if (window > MAX_WINDOW || lookahead > MAX_LOOKAHEAD)
    throw new InputError(
      `a proof takes windows of at most ${MAX_WINDOW} slots, and a lookahead of at most ${MAX_LOOKAHEAD}`,
    );
  const worths = new Map(kinds.map(({ weight }) => [weight, plainFraction(weight)]));
  for (const [weight, fraction] of worths)
    if (!fraction)
      throw new InputError(
        `a packet weighs ${weight}, but a proof needs whole numbers, short decimals or simple fractions`,
      );
  const worth = (weight: number): Fraction => worths.get(weight) as Fraction;
  const letters = multisetsOf(kinds.sort(inOrder), perSlot ?? window);
  const [hasNoReleases, hasNoSurplus] = [!kept.includes("release"), !kept.includes("pending")];
  const pruned = (held: Held): Held => (hasNoSurplus ? withoutSurplus(held) : held);
  const isPending = ({ release }: PacketRequest): boolean => release <= 0;
  const aged = (packet: PacketRequest): PacketRequest => {
    const later = moved(packet, -1);
    return hasNoReleases && later.release < 0 ? { ...later, release: 0 } : later;
  };
  const arrivals = (letter: number, index: number): PacketRequest[] =>
    letters[letter].map((packet) => moved(packet, index + lookahead));
  const [coming, weights] = [letters.map((_, letter) => arrivals(letter, 0)), [...worths.keys()]];

  return {
    letters,
    tail: Array(window - 1 + lookahead).fill(0),
    opening: NOTHING,
    keepable: ["pending", "release"],
    hasClock: true,
    start: [],
    arrive: (held, letter) => pruned(held.concat(coming[letter]).sort(inOrder)),
    keyOf(held) {
      const codes: number[] = [];
      for (const { release, deadline, weight } of held)
        codes.push(release + window, deadline, weights.indexOf(weight));
      return String.fromCharCode(...codes);
    },
    view: (held, forgotten, time = 0) =>
      held.some(isPending) ? bufferOf(held, { time, hasNoReleases, hasNoSurplus, forgotten }) : undefined,
    asData: entryOf,
    decisions: (held) => [...held.filter(isPending).sort((a, b) => b.weight - a.weight), null],
    after(held, decision) {
      const sent = held.findIndex((packet) => isPending(packet) && dequal(packet, decision));
      if (sent < 0 && decision !== null)
        throw new Foul("policy", `a decision must be a pending packet or null, got ${show(decision)}`);
      const left = held.filter(({ deadline }, at) => at !== sent && deadline > 0);
      return { value: sent < 0 ? NOTHING : worth(held[sent].weight), next: pruned(left.map(aged)) };
    },
    isPending: (held) => held.length > 0,
    offline: reserving(letters, worth),

    requestsOf: (word) => word.flatMap(arrivals),
    valuesOf(word, slots) {
      const packets = word.flatMap((letter) => letters[letter]);
      const sent = new Map(slots.map((slot, packet) => [slot, worth(packets[packet].weight)]));
      return word.map((_, slot) => sent.get(slot) ?? NOTHING);
    },
    follow: (decide) => following(letters, decide, { lookahead, quiet: window + lookahead }),
    *send(letter, slot, held) {
      for (const packet of arrivals(letter, slot)) yield packet;
      const { sent } = yield { until: slot };
      if (!sent) return null;
      // To send a surplus packet is no better than to send the lightest one that is kept in its place.
      const alike = held.filter((packet) => isPending(packet) && packet.deadline === sent.deadline - slot);
      return alike.find(({ weight }) => weight === sent.weight) ?? alike.at(-1);
    },
  };
}
