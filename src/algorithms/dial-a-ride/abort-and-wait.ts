import type { RideRequest } from "../../problems/dial-a-ride/model.js";
import { quickestRides } from "../../problems/dial-a-ride/optimum/index.js";
import { dialARide } from "../../problems/dial-a-ride/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { NO_TIME } from "../../simulator/problem.js";
import { aborting, THESIS } from "./abort.js";

/** The optimum is estimated from at most this many latest requests, so that a decision's time stays bounded. */
const REMEMBERED = 100;

export const abortAndWait = definePolicy(dialARide, {
  name: "abort-and-wait",
  summary:
    "Like abort, but waits at the origin until √2 times the optimum so far; if closed, until the optimum",
  citation: THESIS,
  basis: "published",
  create({ setup }) {
    const factor = setup.closed ? 1 : Math.SQRT2;
    let requests: RideRequest[] = [];
    let optimum = 0;
    return aborting(setup, ({ arrivals }) => {
      requests = [...requests, ...arrivals].slice(-REMEMBERED);
      // Where the optimum is out of reach a proved lower bound stands in, which never makes it wait too long.
      optimum = Math.max(optimum, quickestRides({ problem: dialARide.id, setup, requests }, NO_TIME).bound);
      return factor * optimum;
    });
  },
});
