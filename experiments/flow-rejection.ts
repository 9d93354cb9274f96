// What does rejection buy? Against long jobs that block the machine, only rejecting a running job helps.
import { defineExperiment } from "hindsight-sim";
import {
  flowRejection,
  longJobs,
  noRejection,
  rejectOnArrival,
  sptReject,
} from "hindsight-sim/flow-rejection";

export default defineExperiment({
  name: "flow-rejection",
  problem: flowRejection,
  policies: [noRejection, rejectOnArrival, sptReject],
  adversaries: [longJobs],
  params: { root: [6, 12, 18, 24] },
  bounds: { "2((1 + ε)/ε)² for spt-reject": () => 50 },
});
