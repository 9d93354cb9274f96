import type { AnyDecide, Chooser } from "../../simulator/parts/chooser.js";
import type { Skyline } from "./model.js";

/** Any free colour, however high. By default it is the lowest. */
export function anyPolicy(_: Skyline["setup"], choose: Chooser): AnyDecide<Skyline> {
  return ({ lowestFree }, like) =>
    lowestFree(
      choose.number({ near: [lowestFree(), 1], scale: 8, min: 1, max: 2 ** 50, whole: true }, like, () => ({
        text: "The first free colour from",
        axis: "colour",
      })),
    );
}
