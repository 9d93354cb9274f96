import { sameInstant } from "../../base/numbers/rounding.js";
import type { AnyDecide, Chooser } from "../../simulator/parts/chooser.js";
import { anyRoute } from "../shared/moving-server/any-route.js";
import type { DialARide, Handling, Ride } from "./model.js";
import { spellStep } from "./words.js";

/** Any route, with any handling on it. By default it goes to the nearest place at which a load can be delivered or picked up. */
export function anyPolicy(
  { closed, capacity, preemptive }: DialARide["setup"],
  choose: Chooser,
): AnyDecide<DialARide> {
  return (view, like) => {
    const byId = (rides: readonly Ride[]): Map<number, Ride> => new Map(rides.map((ride) => [ride.id, ride]));
    const [waiting, carried] = [byId(view.waiting), byId(view.carried)];
    const isAt = (place: number, position: number): boolean => sameInstant(place, position, view.time);
    const nearestFirst = (places: number[]): number[] =>
      places.sort((a, b) => Math.abs(a - view.position) - Math.abs(b - view.position));

    function goals(): number[] {
      const [targets, sources] = [
        [...carried.values()].map(({ to }) => to),
        [...waiting.values()].map(({ at }) => at),
      ];
      if (targets.length + sources.length === 0) return closed && !isAt(0, view.position) ? [0] : [];
      return carried.size < capacity
        ? nearestFirst([...targets, ...sources])
        : [...nearestFirst(targets), ...sources];
    }

    function actions(position: number): [Handling[], Handling[]] {
      const aboard = [...carried.values()];
      const here =
        carried.size < capacity ? [...waiting.values()].filter(({ at }) => isAt(at, position)) : [];
      const drop = ({ id }: Ride): Handling => ({ dropOff: id });
      return [
        [
          ...aboard.filter(({ to }) => isAt(to, position)).map(drop),
          ...here.map(({ id }) => ({ pickUp: id })),
        ],
        preemptive ? aboard.filter(({ to }) => !isAt(to, position)).map(drop) : [],
      ];
    }

    function act(action: Handling, position: number): void {
      const id = "pickUp" in action ? action.pickUp : action.dropOff;
      const ride = (waiting.get(id) ?? carried.get(id)) as Ride;
      if (waiting.delete(id)) carried.set(id, ride);
      else if (carried.delete(id) && !isAt(ride.to, position)) waiting.set(id, { ...ride, at: position });
    }

    return anyRoute<Handling>(choose, view, { goals, actions, act, spell: spellStep }, like);
  };
}
