import { existsSync } from "node:fs";
import { splitPairs } from "../../io/settings.js";
import type { Entry } from "../../modelling/model.js";
import type { Adversary } from "../../simulator/adversary.js";
import { InputError } from "../../simulator/errors.js";
import { expectPlayer } from "../../simulator/player.js";
import type { Policy } from "../../simulator/policy.js";
import { expectPredictions, type Predictor } from "../../simulator/predictor.js";
import type { Problem } from "../../simulator/problem.js";
import { fromList, withParams } from "./listed-players.js";

/** A path that ends like a script, an optional #export, and optional parameters. */
const FILE_SPEC = /^(.+?\.[cm]?[jt]sx?)(?:#([\w$]+))?(?::(.*))?$/s;

const PYTHON_SPEC = /^(.+?\.py)(?:#(\w+))?(?::(.*))?$/is;

/** Whether this is a path as a whole, rather than `name:key=path`. */
const isPath = (text: string): boolean => existsSync(text) || !/^[^/\\]+:[^/\\]*=/.test(text);

/** The parts of a spec that names a script, and none of the listed players. */
export function fileSpec(
  spec: string,
  listed: readonly { readonly label: string }[],
): { readonly path: string; readonly exported?: string; readonly params?: string } | undefined {
  const [, path, exported, params] = FILE_SPEC.exec(spec) ?? [];
  const isFile = path !== undefined && isPath(path) && !listed.some(({ label }) => label === spec);
  return isFile ? { path, exported, params } : undefined;
}

async function resolve<P extends Policy | Adversary | Predictor>(
  spec: string,
  kind: P["kind"],
  listed: readonly P[],
  { problem }: Pick<Entry, "problem">,
): Promise<P> {
  if (kind !== "policy" && /\.py$/i.test(spec) && isPath(spec))
    throw new InputError(`${spec}: only a policy can be written in Python, and no ${kind}`);
  const file = fileSpec(spec, listed);
  if (!file) return fromList(spec, kind, listed, problem);
  const { path, exported, params } = file;
  const player = await (await import("../../io/user-module.js")).importUserValue<P>(path, kind, exported);
  expectPlayer(player, kind, problem);
  return withParams(player, params);
}

/** One of the model's own policies, and never a file. */
export const listedPolicy = (
  label: string,
  { problem, policies }: Pick<Entry, "problem" | "policies">,
): Policy => fromList(label, "policy", policies, problem);

async function fromPython(problem: Problem, path: string, entry?: string, params?: string): Promise<Policy> {
  const { policyInPython } = await import("../../io/programs/python.js");
  const { takingAny } = await import("../../io/programs/program-policy.js");
  const names = params ? splitPairs(params, path).map(([name]) => name) : [];
  return withParams(takingAny(policyInPython(problem, path, entry), names), params);
}

/** A policy from `name`, `name:key=value,key=value`, a script in TypeScript or Python, or a saved response. */
export async function resolvePolicy(
  spec: string,
  entry: Pick<Entry, "problem" | "policies">,
): Promise<Policy> {
  const { problem, policies } = entry;
  const [, path, exported, params] = PYTHON_SPEC.exec(spec) ?? [];
  if (path !== undefined && isPath(path) && !policies.some(({ label }) => label === spec))
    return fromPython(problem, path, exported, params);
  if (!isJsonSpec(spec) || policies.some(({ label }) => label === spec))
    return resolve(spec, "policy", policies, entry);
  const { readResponse } = await import("./stored/response-file.js");
  return readResponse(problem, spec, (label) => listedPolicy(label, entry));
}

/** Likewise an adversary. */
export const resolveAdversary = (spec: string, entry: Entry): Promise<Adversary> =>
  resolve(spec, "adversary", entry.adversaries, entry);

/** Likewise a predictor. */
export function resolvePredictor(spec: string, entry: Entry): Promise<Predictor> {
  expectPredictions(entry.problem);
  return resolve(spec, "predictor", entry.predictors ?? [], entry);
}

/** Whether a spec names a stored strategy, rather than code. */
export const isJsonSpec = (spec: string): boolean =>
  /\.json$/i.test(spec) && isPath(spec) && (!FILE_SPEC.test(spec) || existsSync(spec));

/** A stored adversary's file, and the parameters after it. */
export function storedSpec(spec: string): { readonly path: string; readonly params?: string } | undefined {
  if (isJsonSpec(spec)) return { path: spec };
  const [, path, params] = /^(.+?\.json):(.*)$/is.exec(spec) ?? [];
  return path !== undefined && existsSync(path) ? { path, params } : undefined;
}

/** The spec by which a thread can get one of the model's own players, with these parameters. */
export async function listedAs(player: Policy | Adversary, model: Entry): Promise<string | undefined> {
  const listed: readonly (Policy | Adversary)[] =
    player.kind === "policy" ? model.policies : model.adversaries;
  if (!listed.some(({ definition }) => definition === player.definition)) return undefined;
  const found = await resolve(player.label, player.kind, listed, model).catch(() => undefined);
  return found?.definition === player.definition && found.label === player.label ? player.label : undefined;
}
