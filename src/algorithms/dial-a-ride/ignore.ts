import { carryOn } from "../../problems/dial-a-ride/model.js";
import { dialARide } from "../../problems/dial-a-ride/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { shortestSchedule } from "./routes.js";

export const ignore = definePolicy(dialARide, {
  name: "ignore",
  summary: "Runs a shortest schedule to its end before it looks at new requests",
  citation: "Ascheuer, Krumke and Rambau 2000",
  basis: "published",
  create({ setup }) {
    return (view) => carryOn(view) ?? { route: shortestSchedule(view, setup).route };
  },
});
