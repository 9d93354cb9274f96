import * as z from "zod";
import { earlier, noLater } from "../../base/numbers/rounding.js";
import { carryOn } from "../../problems/dial-a-ride/model.js";
import { dialARide } from "../../problems/dial-a-ride/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { optimumSoFar } from "./optimum-so-far.js";
import { shortestSchedule } from "./routes.js";

/** The best α on the line, and on the half-line. The ratio is 1 + α. */
export const [LINE_ALPHA, HALF_LINE_ALPHA] = [1 / 2 + Math.sqrt(11 / 12), (1 + Math.sqrt(3)) / 2];

export const lazy = definePolicy(dialARide, {
  name: "lazy",
  summary:
    "Goes home if it can be there by α times the optimum so far, and starts no schedule before that time",
  citation: "after Baligács, Disser, Soheil and Weckbecker 2023",
  basis: "reconstructed",
  params: { alpha: z.number().min(0).max(100).default(LINE_ALPHA) },
  create({ setup, params: { alpha } }) {
    const optimumWith = optimumSoFar(setup);
    let start = 0;
    return (view) => {
      const { time, position, carried, arrivals } = view;
      if (arrivals.length > 0) {
        start = alpha * optimumWith(arrivals);
        const home = shortestSchedule({ position, carried, waiting: [] }, { ...setup, closed: true });
        if (earlier(time, start) && noLater(time + home.length, start))
          return { route: [...home.route, { until: start }] };
      }
      const underWay = carryOn(view);
      if (underWay) return underWay;
      return earlier(time, start)
        ? { route: [], wakeAt: start }
        : { route: shortestSchedule(view, setup).route };
    };
  },
});
