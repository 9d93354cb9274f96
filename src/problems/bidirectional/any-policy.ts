import { earlier, noLater } from "../../base/numbers/rounding.js";
import { inTurn, wakeUp } from "../../modelling/choosing.js";
import type { AnyDecide, Chooser } from "../../simulator/parts/chooser.js";
import type { Bidirectional, Direction } from "./model.js";
import { Signals } from "./signals.js";

/** Where a vessel waits, and which way it goes. */
interface Siding {
  readonly segment: number;
  readonly direction: Direction;
}

/** Any of the waiting vessels for which the way is clear, in any order. By default all enter as soon as they can. */
export function anyPolicy(setup: Bidirectional["setup"], choose: Chooser): AnyDecide<Bidirectional> {
  const signals = new Signals(setup);
  const waiting = new Map<number, Siding>();
  const scale = Math.max(...setup.segments);
  return ({ time, reached, next }, like) => {
    for (const { id, direction } of reached)
      waiting.set(id, { segment: next(id)?.segment as number, direction });
    const opensAt = (id: number): number => {
      const { segment, direction } = waiting.get(id) as Siding;
      return signals.opensAt(segment, direction);
    };
    const enter: number[] = [];
    for (const [id] of inTurn(
      choose,
      () => [...waiting.keys()].filter((each) => noLater(opensAt(each), time)),
      like?.enter,
      "Let enter",
    )) {
      const { segment, direction } = waiting.get(id) as Siding;
      signals.enter(segment, direction, time);
      waiting.delete(id);
      enter.push(id);
    }
    const chances = [...waiting.keys()].map((id) =>
      earlier(time, opensAt(id)) ? opensAt(id) : time + scale / 2,
    );
    const due = chances.length > 0 ? chances.reduce((a, b) => Math.min(a, b)) : undefined;
    return { enter, wakeAt: wakeUp(choose, { time, scale, due }, like) };
  };
}
