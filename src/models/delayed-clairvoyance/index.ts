import { fixedLate } from "../../adversaries/delayed-clairvoyance/fixed-late.js";
import { nearlyDone } from "../../adversaries/delayed-clairvoyance/nearly-done.js";
import { randomJobs } from "../../adversaries/delayed-clairvoyance/random.js";
import { shrinking } from "../../adversaries/delayed-clairvoyance/shrinking.js";
import { setf, shortestLowerBound } from "../../algorithms/delayed-clairvoyance/least-served.js";
import { roundRobin } from "../../algorithms/delayed-clairvoyance/round-robin.js";
import { rrSrpt } from "../../algorithms/delayed-clairvoyance/rr-srpt.js";
import { defineModel } from "../../modelling/model.js";
import { delayedClairvoyance } from "../../problems/delayed-clairvoyance/problem.js";

export type { DelayedClairvoyance, Job, Sharing } from "../../problems/delayed-clairvoyance/model.js";
export {
  delayedClairvoyance,
  fixedLate,
  nearlyDone,
  randomJobs,
  roundRobin,
  rrSrpt,
  setf,
  shortestLowerBound,
  shrinking,
};

export default defineModel({
  problem: delayedClairvoyance,
  policies: [roundRobin, setf, rrSrpt, shortestLowerBound],
  adversaries: [fixedLate, shrinking, nearlyDone, randomJobs],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
