import type { Call, Load, Rules, Situation } from "./situation.js";

export interface TourMove {
  readonly calls: readonly Call[];
  readonly next: Situation;
}

/** Without preemption: go and pick up a load, or go and deliver one. */
export function directMoves({ time, position, loads }: Situation, { capacity }: Rules): TourMove[] {
  const hasRoom = loads.filter(({ aboard }) => aboard).length < capacity;
  // A load that can be delivered on the spot is never better kept.
  const arrived = loads.find(({ aboard, to }) => aboard && to === position);
  return (arrived ? [arrived] : loads.filter(({ aboard }) => aboard || hasRoom)).map((load): TourMove => {
    const { id, at, to, release } = load;
    if (load.aboard) {
      const next = {
        time: time + Math.abs(to - position),
        position: to,
        loads: loads.filter((other) => other !== load),
      };
      return { calls: [{ position: to, dropOff: id }], next };
    }
    const picked = loads.map((other) => (other === load ? { ...load, aboard: true } : other));
    const next = { time: Math.max(release, time + Math.abs(at - position)), position: at, loads: picked };
    return { calls: [{ position: at, pickUp: id }], next };
  });
}

/**
 * With preemption, where loads are put down only at `places`: wait for a load that is coming here, or step to the
 * next place with the loads that have farthest to go that way. No load is aboard between two moves.
 */
export function relayMoves(
  { time, position, loads }: Situation,
  { capacity }: Rules,
  places: readonly number[],
): TourMove[] {
  const here = loads.filter(({ at }) => at === position);
  const ready = here.filter(({ release }) => release <= time);
  const carry = (taken: readonly Load[], target: number): TourMove => {
    const moved = loads.flatMap((load) =>
      !taken.includes(load) ? [load] : load.to === target ? [] : [{ ...load, at: target }],
    );
    const calls = [
      ...taken.map(({ id }) => ({ position, pickUp: id })),
      ...taken.map(({ id }) => ({ position: target, dropOff: id })),
    ];
    return { calls, next: { time: time + Math.abs(target - position), position: target, loads: moved } };
  };
  const stationary = ready.find(({ to }) => to === position);
  if (stationary) return [carry([stationary], position)];

  const index = places.indexOf(position);
  const moves = [-1, 1]
    .filter((way) => places[index + way] !== undefined)
    .map((way) => {
      const bound = ready.filter(({ to }) => way * (to - position) > 0).sort((a, b) => way * (b.to - a.to));
      return carry(bound.slice(0, capacity), places[index + way]);
    });
  const coming = Math.min(...here.map(({ release }) => (release > time ? release : Infinity)));
  return coming < Infinity ? [...moves, { calls: [], next: { time: coming, position, loads } }] : moves;
}
