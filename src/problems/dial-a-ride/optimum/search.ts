import TinyQueue from "tinyqueue";
import { instant, noLater } from "../../../base/numbers/rounding.js";
import { earliestEnd } from "./bounds.js";
import { directMoves, relayMoves, type TourMove } from "./moves.js";
import { nearestFirst } from "./nearest.js";
import { type Call, makespanOf, type Rules, type Situation } from "./situation.js";

/** Memory sets this limit. */
const MAX_STATES = 1_500_000;

interface Node extends TourMove {
  readonly parent: Node | undefined;
  readonly bound: number;
}

export interface Found {
  readonly calls: readonly Call[];
  readonly makespan: number;
  /** No schedule made of the search's moves ends earlier. */
  readonly bound: number;
  /** Whether it got through, was told to stop, or ran out of memory. */
  readonly ending: "done" | "stopped" | "full";
}

export type MayContinue = (steps: number) => boolean;

/** Drops every "put down, pick up again" of a load that may just as well stay aboard. */
function withoutIdleHandling(calls: readonly Call[]): Call[] {
  const kept: Call[] = [];
  for (const call of calls) {
    let earlier = kept.length - 1;
    const undoes = (other: Call): boolean =>
      "dropOff" in other && "pickUp" in call && other.dropOff === call.pickUp;
    // Only past other drop-offs, so that no pick-up in between has to share the seat.
    while (earlier >= 0 && "dropOff" in kept[earlier] && !undoes(kept[earlier])) earlier--;
    if (earlier >= 0 && undoes(kept[earlier])) kept.splice(earlier, 1);
    else kept.push(call);
  }
  return kept;
}

function callsTo(last: Node): Call[] {
  const legs: (readonly Call[])[] = [];
  for (let node: Node | undefined = last; node; node = node.parent) legs.push(node.calls);
  return withoutIdleHandling(legs.reverse().flat());
}

/** A* over the states of the loads. Cut short, it still has a schedule, and the bound that it has reached. */
export function searchCalls(situation: Situation, rules: Rules, mayContinue: MayContinue): Found {
  const { calls } = nearestFirst(situation, rules);
  const known = { calls, makespan: makespanOf(situation, calls, rules.closed) };
  // With a seat for every load, putting one down gains nothing.
  const relays = rules.preemptive && rules.capacity < situation.loads.length;
  const { position, loads } = situation;
  const start: TourMove = !relays
    ? { calls: [], next: situation }
    : {
        calls: loads.filter(({ aboard }) => aboard).map(({ id }) => ({ position, dropOff: id })),
        next: {
          ...situation,
          loads: loads.flatMap((load) =>
            !load.aboard ? [load] : load.to === position ? [] : [{ ...load, at: position, aboard: false }],
          ),
        },
      };
  const places = [...new Set([position, ...start.next.loads.flatMap(({ at, to }) => [at, to])])].sort(
    (a, b) => a - b,
  );
  const indexOf = new Map(places.map((place, index) => [place, index]));
  const keyOf = (state: Situation): string =>
    `${state.position}:${state.loads.map(({ id, at, aboard }) => `${id}@${aboard ? "" : indexOf.get(at)}`)}`;

  // Bounds that differ only by rounding count as equal, and then the state that has got further goes first.
  const grain = instant(known.makespan) / 8;
  const rank = ({ bound }: Node): number => Math.round(bound / grain);
  const open = new TinyQueue<Node>([], (a, b) => rank(a) - rank(b) || b.next.time - a.next.time);
  const earliest = new Map<string, number>();
  const reach = (move: TourMove, parent?: Node): void => {
    // Waiting changes nothing but the time, so it must not be taken for a slower way to the same state.
    const key = keyOf(move.next) + (move.next.loads === parent?.next.loads ? `!${move.next.time}` : "");
    if ((earliest.get(key) ?? Infinity) <= move.next.time) return;
    earliest.set(key, move.next.time);
    const bound = Math.max(earliestEnd(move.next, rules), parent?.bound ?? 0);
    if (!noLater(known.makespan, bound)) open.push({ ...move, parent, bound });
  };

  reach(start);
  for (let steps = 0; open.length > 0; steps++) {
    const node = open.pop() as Node;
    if (node.next.loads.length === 0)
      return { calls: callsTo(node), makespan: node.bound, bound: node.bound, ending: "done" };
    if (earliest.size > MAX_STATES) return { ...known, bound: node.bound, ending: "full" };
    if (!mayContinue(steps)) return { ...known, bound: node.bound, ending: "stopped" };
    for (const move of relays ? relayMoves(node.next, rules, places) : directMoves(node.next, rules))
      reach(move, node);
  }
  return { ...known, bound: known.makespan, ending: "done" };
}
