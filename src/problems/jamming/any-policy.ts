import { figure } from "../../base/text.js";
import { wakeUp } from "../../modelling/choosing.js";
import type { AnyDecide, Chooser } from "../../simulator/parts/chooser.js";
import type { Jamming } from "./model.js";

/** Any pending packet, by default the largest; or to idle, for a while or until something happens. */
export function anyPolicy(_: Jamming["setup"], choose: Chooser): AnyDecide<Jamming> {
  return ({ time, smallest }, like) => {
    const sizes: number[] = [];
    for (let size = smallest(); size !== undefined; size = smallest(size)) sizes.unshift(size);
    const idles = typeof like !== "number";
    const size = choose.one(
      [...sizes, null],
      (option) => (idles ? option === null : option === like),
      () => ({ text: "Size to send", answer: (option) => (option === null ? "none" : figure(option)) }),
    );
    const wakeAt = size === null ? wakeUp(choose, { time, scale: sizes[0] }, Object(like)) : undefined;
    return wakeAt === undefined ? size : { wakeAt };
  };
}
