import { dialARide } from "../../problems/dial-a-ride/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { shortestSchedule } from "./routes.js";

export const replan = definePolicy(dialARide, {
  name: "replan",
  summary: "At each arrival, switches to a shortest schedule for what is undelivered",
  citation: "Ascheuer, Krumke and Rambau 2000",
  basis: "published",
  create({ setup }) {
    return (view) => ({ route: shortestSchedule(view, setup).route });
  },
});
