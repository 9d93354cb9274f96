import { closedBound } from "../../adversaries/line-tsp/closed-bound.js";
import { halfLineBound } from "../../adversaries/line-tsp/half-line-bound.js";
import { openBound } from "../../adversaries/line-tsp/open-bound.js";
import { openTight } from "../../adversaries/line-tsp/open-tight.js";
import { randomRequests } from "../../adversaries/line-tsp/random.js";
import { enoTight, ignoreTight, patientTight, pqrTight } from "../../adversaries/line-tsp/tight.js";
import { eno } from "../../algorithms/line-tsp/eno.js";
import { ignore } from "../../algorithms/line-tsp/ignore.js";
import { mrin } from "../../algorithms/line-tsp/mrin.js";
import { patient } from "../../algorithms/line-tsp/patient.js";
import { planAtHome } from "../../algorithms/line-tsp/plan-at-home.js";
import { pqr } from "../../algorithms/line-tsp/pqr.js";
import { replan } from "../../algorithms/line-tsp/replan.js";
import { safeTour } from "../../algorithms/line-tsp/safe-tour.js";
import { smartstart } from "../../algorithms/line-tsp/smartstart.js";
import { defineModel } from "../../modelling/model.js";
import { lineTsp } from "../../problems/line-tsp/problem.js";

export type { LineTsp, Visit } from "../../problems/line-tsp/model.js";
export {
  closedBound,
  eno,
  enoTight,
  halfLineBound,
  ignore,
  ignoreTight,
  lineTsp,
  mrin,
  openBound,
  openTight,
  patient,
  patientTight,
  planAtHome,
  pqr,
  pqrTight,
  randomRequests,
  replan,
  safeTour,
  smartstart,
};

export default defineModel({
  problem: lineTsp,
  policies: [replan, ignore, planAtHome, smartstart, pqr, eno, mrin, safeTour, patient],
  adversaries: [
    closedBound,
    openBound,
    openTight,
    halfLineBound,
    ignoreTight,
    pqrTight,
    enoTight,
    patientTight,
    randomRequests,
  ],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
