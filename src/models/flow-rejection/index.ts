import { blocker } from "../../adversaries/flow-rejection/blocker.js";
import { longJobs } from "../../adversaries/flow-rejection/long-jobs.js";
import { randomJobs } from "../../adversaries/flow-rejection/random.js";
import { ties } from "../../adversaries/flow-rejection/ties.js";
import { wrongMachine } from "../../adversaries/flow-rejection/wrong-machine.js";
import { noRejection } from "../../algorithms/flow-rejection/no-rejection.js";
import { rejectOnArrival } from "../../algorithms/flow-rejection/reject-on-arrival.js";
import { sptReject } from "../../algorithms/flow-rejection/spt-reject.js";
import { srptReject } from "../../algorithms/flow-rejection/srpt-reject.js";
import { defineModel } from "../../modelling/model.js";
import { flowRejection } from "../../problems/flow-rejection/problem.js";

export type { FlowRejection, Job } from "../../problems/flow-rejection/model.js";
export {
  blocker,
  flowRejection,
  longJobs,
  noRejection,
  randomJobs,
  rejectOnArrival,
  sptReject,
  srptReject,
  ties,
  wrongMachine,
};

export default defineModel({
  problem: flowRejection,
  policies: [srptReject, sptReject, noRejection, rejectOnArrival],
  adversaries: [longJobs, wrongMachine, blocker, ties, randomJobs],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
