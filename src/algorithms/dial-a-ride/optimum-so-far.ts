import type { DialARide, RideRequest } from "../../problems/dial-a-ride/model.js";
import { quickestRides } from "../../problems/dial-a-ride/optimum/index.js";
import { dialARide } from "../../problems/dial-a-ride/problem.js";
import { NO_TIME } from "../../simulator/problem.js";

/** The optimum is estimated from at most this many latest requests, so that a decision's time stays bounded. */
const REMEMBERED = 100;

/** Takes each batch of arrivals, and gives the optimum of all so far. Where that is out of reach, a proved lower bound stands in. */
export function optimumSoFar(setup: DialARide["setup"]): (arrivals: readonly RideRequest[]) => number {
  let requests: RideRequest[] = [];
  let optimum = 0;
  return (arrivals) => {
    requests = [...requests, ...arrivals].slice(-REMEMBERED);
    optimum = Math.max(optimum, quickestRides({ problem: dialARide.id, setup, requests }, NO_TIME).bound);
    return optimum;
  };
}
