export { z } from "zod";
export { earlier, noLater, sameInstant } from "./base/numbers/rounding.js";
export { defineExperiment } from "./cli/define-experiment.js";
export { type Arrived, type FollowOptions, followInput } from "./io/follow.js";
export { type ProgramOptions, programPolicy } from "./io/programs/program-policy.js";
export { pythonPolicy } from "./io/programs/python.js";
export { type ReadOptions, readInstances } from "./io/read.js";
export { saveInstances } from "./io/save.js";
export { checkModel } from "./library/check.js";
export { runExactly } from "./library/exact.js";
export { loadModel, type ModelLike } from "./library/models.js";
export { type ProveOptions, prove } from "./library/prove.js";
export { type RefuteOptions, refute } from "./library/refute.js";
export { writeReport } from "./library/report.js";
export { reproduce } from "./library/reproduce.js";
export { type SearchOptions, search, type TuneOptions, tune } from "./library/search.js";
export { type SolveOptions, solve } from "./library/solve.js";
export { type VerifyOptions, verify } from "./library/verify.js";
export {
  watchProve,
  watchRefute,
  watchReproduce,
  watchSearch,
  watchSolve,
  watchSweep,
  watchTune,
} from "./library/watch.js";
export type { Claim, ClaimDefinition, RunFigure, Scenario } from "./modelling/claim.js";
export { defineProblem, type ProblemDefinition } from "./modelling/define-problem.js";
export { defineModel, type Entry, type ModelDefinition } from "./modelling/model.js";
export { mutationsOf } from "./modelling/mutate.js";
export { defineStepProblem, type StepModel, type StepProblemDefinition } from "./modelling/step-problem.js";
export { stepsWithin } from "./modelling/steps.js";
export {
  type PredictedModel,
  type PredictionsDefinition,
  withPredictions,
} from "./modelling/variants/predictions.js";
export { type VariantDefinition, type VariantModel, variant } from "./modelling/variants/variant.js";
export {
  type ArrivalOptions,
  type BurstOptions,
  burstyArrivals,
  poissonArrivals,
} from "./modelling/workloads/arrivals.js";
export { mergeByTime } from "./modelling/workloads/merge-by-time.js";
export { scaleTime, shiftTime } from "./modelling/workloads/retime.js";
export { problemIds } from "./models/catalog.js";
export type { Reportable, ReportOptions } from "./report/write.js";
export {
  type Adversary,
  type AdversaryDefinition,
  defineAdversary,
  type Explain,
  type MoveStream,
  type Play,
  type StreamAdversaryDefinition,
} from "./simulator/adversary.js";
export { Clock, type Condition, type Timeline } from "./simulator/clock.js";
export { type CompareOptions, comparePolicies } from "./simulator/compare.js";
export {
  Foul,
  Infeasible,
  InputError,
  InstanceError,
  InternalError,
  RuleViolation,
} from "./simulator/errors.js";
export type {
  EndEvent,
  FeedbackEvent,
  PlayEvent,
  RequestEvent,
  RevealEvent,
  RunEvent,
  StartEvent,
  WaitEvent,
} from "./simulator/events.js";
export { parseInstance } from "./simulator/instance.js";
export { type MovesOptions, movesOf } from "./simulator/moves.js";
export { findOptimum, type Optimum, type OptimumOptions } from "./simulator/optimum.js";
export type { Chooser, Question } from "./simulator/parts/chooser.js";
export type { GameRules, GameSpec, Shortcuts } from "./simulator/parts/game-rules.js";
export type { OriginRules } from "./simulator/parts/origin.js";
export type { Picture } from "./simulator/parts/picture.js";
export type { Words } from "./simulator/parts/words.js";
export { type PlayOptions, play } from "./simulator/play.js";
export {
  type AutomatonPolicyDefinition,
  definePolicy,
  type Policy,
  type PolicyDefinition,
} from "./simulator/policy.js";
export { definePredictor, type Predictor, type PredictorDefinition } from "./simulator/predictor.js";
export type {
  Budget,
  DecisionEvent,
  Instance,
  Interval,
  Model,
  Move,
  Problem,
  Referee,
  Solved,
  Table,
} from "./simulator/problem.js";
export type { Random, Seed } from "./simulator/random.js";
export { type RunOptions, record, run } from "./simulator/record.js";
export type { RunRecord, RunResult } from "./simulator/result.js";
export { type RunningRatioOptions, runningRatio } from "./simulator/running-ratio.js";
export { type SimulateOptions, simulate } from "./simulator/simulate.js";
export { type Summary, summarize } from "./simulator/summary.js";
export { runTrials, type TrialsOptions } from "./simulator/trials.js";
export { watchTrials } from "./simulator/watch-trials.js";
export type { ProgressEvent, Watched } from "./simulator/watching.js";
export type { CheckOptions, Finding } from "./tools/check/check.js";
export type { ExactRecord } from "./tools/engine/exact-run.js";
export { automatonPolicy } from "./tools/engine/stored/automaton-file.js";
export { type PolicyTable, tablePolicy } from "./tools/engine/stored/policy-table.js";
export type { ProofCertificate } from "./tools/prove/certificate.js";
export type { RatioProof } from "./tools/prove/proof.js";
export type { Refutation } from "./tools/refute/refutation.js";
export type { ReproduceOptions } from "./tools/reproduce/reproduce.js";
export type { Outcome } from "./tools/reproduce/test-claim.js";
export type { SearchResult } from "./tools/search/search.js";
export type { TuneResult } from "./tools/search/tune.js";
export type { Certificate } from "./tools/solve/certificate.js";
export { certificateAdversary } from "./tools/solve/certificate-adversary.js";
export type { InputDistribution } from "./tools/solve/distribution.js";
export type { Solution } from "./tools/solve/solution.js";
export { solveGame } from "./tools/solve/solve.js";
export { verifyCertificate } from "./tools/solve/verify.js";
export { analyse } from "./tools/sweep/analysis.js";
export type { Experiment, ExperimentDefinition } from "./tools/sweep/experiment.js";
export { type Results, readResults } from "./tools/sweep/results.js";
export { runSweep, type SweepOptions } from "./tools/sweep/sweep.js";
