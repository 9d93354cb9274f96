import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { digestOf } from "../../io/files-read.js";
import { importsOf } from "../../io/imports.js";
import { programFilesOf } from "../../io/programs/program-policy.js";
import { readInstances } from "../../io/read.js";
import { VERSION } from "../../io/version.js";
import type { Adversary } from "../../simulator/adversary.js";
import { InputError, InstanceError } from "../../simulator/errors.js";
import type { Warn } from "../../simulator/instance.js";
import { DEFAULT_TIME_LIMIT } from "../../simulator/limits.js";
import { offlineFieldsOf, onlineSetupOf } from "../../simulator/offline.js";
import type { Policy } from "../../simulator/policy.js";
import type { Predictor } from "../../simulator/predictor.js";
import type { Instance, Problem } from "../../simulator/problem.js";
import { DEFAULT_SEED } from "../../simulator/random.js";
import { fieldsOf, parseWith } from "../../simulator/schema.js";
import type { Experiment, GridPoint } from "./experiment.js";
import { importExperiment } from "./experiment-file.js";
import { codeDigest } from "./fingerprint.js";
import { pointsOf, share, splitGrid } from "./grid.js";
import { type Curve, FORMAT, type Manifest } from "./manifest.js";
import { filesByPattern } from "./older-fingerprint.js";

const MAX_CELLS = 5_000_000;
const CURVE_POINTS = 200;

/** An adversary or an instance, under one combination of the parameters that shape the input. */
export interface InputSetting {
  /** The adversary or the file, as the experiment names it. */
  readonly set: string;
  readonly source: Adversary | Instance;
  readonly setup: object;
  readonly predictor?: Predictor;
  readonly point: GridPoint;
}

/** A policy under one combination of the parameters that only policies have. */
export interface Variant {
  readonly policy: Policy;
  readonly point: GridPoint;
}

/**
 * An experiment, numbered. A *round* is one trial of one setting, and the unit of work. It has a *cell* for each
 * variant, and cell c belongs to round ⌊c / variants⌋.
 */
export interface SweepPlan {
  readonly file: string;
  readonly experiment: Experiment;
  readonly settings: readonly InputSetting[];
  readonly variants: readonly Variant[];
  readonly trials: number;
  readonly manifest: Manifest;
  /** The fingerprints that earlier releases gave this experiment, each with the imported files that it did not cover. */
  older(): { fingerprint: string; missed: string[] }[];
}

function locate(input: string, file: string): string {
  const [beside, behindLink] = [file, realpathSync(file)].map((path) => resolve(dirname(path), input));
  return [beside, input, behindLink].find((path) => existsSync(path)) ?? input;
}

/** A swept value that the setup does not allow is the experiment's fault, not a cell's. */
function checked(problem: Problem, fields: object, place: string): object {
  for (const [key, value] of Object.entries(fields)) {
    try {
      const schema = fieldsOf(problem.setup)[key];
      if (!schema) throw new InstanceError([], "there is no such field");
      parseWith(schema, value);
    } catch (error) {
      throw error instanceof InstanceError
        ? new InputError(`experiment: ${place}.${key}: ${error.message}`)
        : error;
    }
  }
  return fields;
}

function setupAt({ problem, setup = {} }: Experiment, point: GridPoint): object {
  const online = { ...onlineSetupOf(problem, setup), ...share(point, "setup", problem.setup) };
  const offline = { ...offlineFieldsOf(problem, setup), ...share(point, "offline", problem.setup) };
  return {
    ...checked(problem, online, "setup"),
    ...(Object.keys(offline).length > 0 && { offline: checked(problem, offline, "setup.offline") }),
  };
}

async function settingsOf(
  experiment: Experiment,
  file: string,
  points: readonly GridPoint[],
  warn: Warn,
): Promise<InputSetting[]> {
  const { problem, adversaries = [], predictors, inputs = [], read } = experiment;
  const settings: InputSetting[] = [];
  for (const adversary of adversaries) {
    for (const point of points) {
      const source = adversary.with(share(point, "adversary", adversary.schema));
      settings.push({ set: adversary.label, source, setup: setupAt(experiment, point), point });
    }
  }
  for (const set of inputs) {
    const bySetup = new Map<string, Instance[]>();
    for (const point of points) {
      const setup = setupAt(experiment, point);
      const instances =
        bySetup.get(JSON.stringify(setup)) ??
        (await readInstances(problem, locate(set, file), { ...read, setup, warn, name: set }));
      bySetup.set(JSON.stringify(setup), instances);
      for (const source of instances) settings.push({ set, source, setup: {}, point });
    }
  }
  if (!predictors) return settings;
  return settings.flatMap((setting) =>
    predictors.map((predictor) => ({
      ...setting,
      predictor: predictor.with(share(setting.point, "predictor", predictor.schema)),
      point: { ...setting.point, predictor: predictor.label },
    })),
  );
}

/** Each theorem along each numeric parameter, for every combination of the others. */
function curvesOf({ bounds = {}, params = {} }: Experiment): Curve[] {
  return Object.entries(params).flatMap(([axis, values]) => {
    if (values.length < 2 || !values.every((value) => typeof value === "number")) return [];
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const between = Array.from(
      { length: CURVE_POINTS },
      (_, index) => low + ((high - low) * index) / CURVE_POINTS,
    );
    // A whole parameter may mean nothing in between.
    const along = [
      ...new Set([...values, ...(values.every(Number.isInteger) ? between.map(Math.round) : between)]),
    ].sort((a, b) => a - b);
    const { [axis]: _, ...others } = params;
    return pointsOf(others)
      .slice(0, 100)
      .flatMap((fixed) =>
        Object.entries(bounds).map(([label, curve]) => {
          const points = along.map((x): [number, number] => [x, curve({ ...fixed, [axis]: x })]);
          return { label, axis, fixed, points: points.filter(([, y]) => Number.isFinite(y)) };
        }),
      );
  });
}

export async function loadPlan(file: string, warn: Warn): Promise<SweepPlan> {
  return planOf(await importExperiment(file), file, warn);
}

export async function planOf(experiment: Experiment, file: string, warn: Warn): Promise<SweepPlan> {
  const {
    name,
    problem,
    policies,
    predictors,
    adversaries = [],
    inputs = [],
    params = {},
    trials = 1,
  } = experiment;
  const { ofInput, ofPolicies } = splitGrid(experiment);
  const settings = await settingsOf(experiment, file, pointsOf(ofInput), warn);
  const variants = pointsOf(ofPolicies).flatMap((point) => policies.map((policy) => ({ policy, point })));
  // Binding them once now reports a bad value before anything runs.
  for (const point of pointsOf(params))
    for (const policy of policies) policy.with(share(point, "policy", policy.schema));
  const cells = settings.length * trials * variants.length;
  if (cells > MAX_CELLS)
    throw new InputError(`the experiment has ${cells} cells, and the limit is ${MAX_CELLS}`);

  const { files: imported, withoutAliases } = await importsOf(file);
  const programs = [...new Set(policies.flatMap(programFilesOf))];
  const described = {
    name,
    problem: problem.id,
    policies: policies.map(({ label }) => label),
    adversaries: adversaries.map(({ label }) => label),
    inputs: inputs.map((input) => ({ path: input, sha256: digestOf(readFileSync(locate(input, file))) })),
    read: experiment.read ?? {},
    setup: experiment.setup ?? {},
    params: { ...params, ...(predictors && { predictor: predictors.map(({ label }) => label) }) },
    ...(problem.predictions && { policyParams: Object.keys(ofPolicies) }),
    trials,
    shuffle: experiment.shuffle ?? false,
    timeLimit: experiment.timeLimit ?? DEFAULT_TIME_LIMIT,
    code: codeDigest([...imported, ...programs]),
  };
  const seed = experiment.seed ?? DEFAULT_SEED;
  const fingerprint = digestOf(JSON.stringify([described, seed]));
  const manifest = {
    format: FORMAT,
    version: VERSION,
    fingerprint,
    seed,
    cells,
    experiment: described,
    curves: curvesOf(experiment),
  };
  const older: SweepPlan["older"] = () =>
    [withoutAliases, filesByPattern(file)].map((found) => {
      const covered = new Set(found.map((path) => realpathSync(path)));
      return {
        fingerprint: digestOf(
          JSON.stringify([{ ...described, code: codeDigest([...found, ...programs]) }, seed]),
        ),
        missed: imported.filter((path) => !covered.has(path)),
      };
    });
  return { file: resolve(file), experiment, settings, variants, trials, manifest, older };
}
