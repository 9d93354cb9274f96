import { sameInstant } from "../../base/numbers/rounding.js";
import type { AnyDecide, Chooser } from "../../simulator/parts/chooser.js";
import { anyRoute } from "../shared/moving-server/any-route.js";
import type { LineTsp } from "./model.js";

/** Any route. By default it goes to the nearer of the outermost requests. */
export function anyPolicy({ closed }: LineTsp["setup"], choose: Chooser): AnyDecide<LineTsp> {
  return (view, like) => {
    const { time, position } = view;
    const ends = view.extremes();
    const places = ends
      ? [ends.left.position, ends.right.position]
      : closed && !sameInstant(position, 0, time)
        ? [0]
        : [];
    const goals = places.sort((a, b) => Math.abs(a - position) - Math.abs(b - position));
    return anyRoute<never>(choose, view, { goals: () => goals }, like);
  };
}
