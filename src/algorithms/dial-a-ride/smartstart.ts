import * as z from "zod";
import { earlier } from "../../base/numbers/rounding.js";
import { carryOn } from "../../problems/dial-a-ride/model.js";
import { dialARide } from "../../problems/dial-a-ride/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { shortestSchedule } from "./routes.js";

export const smartstart = definePolicy(dialARide, {
  name: "smartstart",
  summary: "Like ignore, but starts a schedule of length L no earlier than at time L/(theta − 1)",
  citation: "Ascheuer, Krumke and Rambau 2000",
  basis: "published",
  params: { theta: z.number().gt(1).default(2) },
  create({ setup, params: { theta } }) {
    return (view) => {
      const underWay = carryOn(view);
      if (underWay) return underWay;
      const { route, length } = shortestSchedule(view, setup);
      const start = length / (theta - 1);
      return earlier(view.time, start) ? { route: [], wakeAt: start } : { route };
    };
  },
});
