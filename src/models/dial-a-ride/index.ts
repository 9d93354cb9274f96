import { closedBound, openBound } from "../../adversaries/dial-a-ride/from-tsp.js";
import { closedSeat, openSeat } from "../../adversaries/dial-a-ride/one-seat.js";
import { randomRides } from "../../adversaries/dial-a-ride/random.js";
import { turnBack } from "../../adversaries/dial-a-ride/turn-back.js";
import { abort } from "../../algorithms/dial-a-ride/abort.js";
import { abortAndWait } from "../../algorithms/dial-a-ride/abort-and-wait.js";
import { ignore } from "../../algorithms/dial-a-ride/ignore.js";
import { lazy } from "../../algorithms/dial-a-ride/lazy.js";
import { replan } from "../../algorithms/dial-a-ride/replan.js";
import { smartstart } from "../../algorithms/dial-a-ride/smartstart.js";
import { defineModel } from "../../modelling/model.js";
import { dialARide } from "../../problems/dial-a-ride/problem.js";

export type { DialARide, Ride } from "../../problems/dial-a-ride/model.js";
export {
  abort,
  abortAndWait,
  closedBound,
  closedSeat,
  dialARide,
  ignore,
  lazy,
  openBound,
  openSeat,
  randomRides,
  replan,
  smartstart,
  turnBack,
};

export default defineModel({
  problem: dialARide,
  policies: [replan, ignore, smartstart, abort, abortAndWait, lazy],
  adversaries: [closedBound, openBound, closedSeat, openSeat, turnBack, randomRides],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
