import * as z from "zod";
import { parseJson } from "../../../io/json.js";
import { readText } from "../../../io/text-file.js";
import { writeWhole } from "../../../io/write.js";
import { InputError, InstanceError, show } from "../../../simulator/errors.js";
import { definePolicy, type Policy } from "../../../simulator/policy.js";
import type { Problem } from "../../../simulator/problem.js";
import { createRandom, DEFAULT_SEED, type Seed } from "../../../simulator/random.js";
import { parseWith } from "../../../simulator/schema.js";
import { withUnlisted } from "../games/plain.js";
import { automatonPolicy, PROOF_FORMAT, parseSavedAutomaton } from "./automaton-file.js";
import { parsePolicyTable } from "./policy-file.js";
import { POLICY_FORMAT, tablePolicy } from "./policy-table.js";
import { RESPONSE_FORMAT } from "./response-format.js";
import { type ScriptLine, scriptedPolicy } from "./script.js";

/** A deterministic policy as data: a script, or one of the model's policies with the seed of its coins. */
export interface SavedResponse {
  readonly kind: "reply";
  readonly format: number;
  readonly problem: string;
  /** What it was found against. It plays against anything. */
  readonly adversary?: string;
  /** Set if the script's choices are among more decisions than the problem lists. */
  readonly unlisted?: true;
  readonly script?: readonly ScriptLine[];
  readonly policy?: string;
  readonly seed?: Seed;
}

const choice = z.union(
  [z.int().min(0), z.tuple([z.int().min(-1), z.number()])],
  "must be an index, or two numbers",
);

const schema = z.strictObject({
  kind: z.literal("reply"),
  format: z.literal(RESPONSE_FORMAT),
  problem: z.string(),
  adversary: z.string().optional(),
  unlisted: z.literal(true).optional(),
  script: z
    .array(
      z.strictObject({
        after: z.int().min(0),
        sees: z.string().optional(),
        decision: z.json().optional(),
        choices: z.array(choice).optional(),
      }),
    )
    .optional(),
  policy: z.string().optional(),
  seed: z.union([z.number(), z.string()]).optional(),
});

/** A policy whose coins fall as they do under one seed, whatever the run's. */
export function withCoinsOf(problem: Problem, policy: Policy, seed: Seed, name = policy.label): Policy {
  return definePolicy(problem, {
    name,
    shiftInvariant: policy.shiftInvariant,
    requires: (setup) => policy.requires(setup),
    create: ({ setup }) => policy.start(setup, createRandom(seed, "policy")),
  });
}

function checkScript(script: readonly ScriptLine[]): void {
  const places = new Set<string>();
  for (const [index, { after, sees = "", decision, choices }] of script.entries()) {
    const refuse = (reason: string): never => {
      throw new InstanceError(["script", index], reason);
    };
    if (after > index) refuse(`it must come after an earlier line, from 0 to ${index}, got ${after}`);
    if ((decision === undefined) === (choices === undefined)) refuse("it must have a decision or choices");
    if (places.has(`${after} ${sees}`)) refuse("an earlier line answers the same view");
    places.add(`${after} ${sees}`);
  }
}

function responseIn(
  problem: Problem,
  data: unknown,
  path: string,
  listed: (label: string) => Policy,
): Policy {
  const { script, unlisted, policy, seed = DEFAULT_SEED, problem: id } = parseWith(schema, data);
  if (id !== problem.id)
    throw new InstanceError(["problem"], `the response is for ${show(id)}, not for ${problem.id}`);
  if ((script === undefined) === (policy === undefined))
    throw new InputError("a response has either a script or a policy");
  if (!script) return withCoinsOf(problem, listed(policy as string), seed, path);
  checkScript(script);
  return scriptedPolicy(unlisted ? withUnlisted(problem) : problem, script, path);
}

/** The policy in a file that `refute --save` or `--save-policy` wrote. `listed` finds one of the model's policies. */
export async function readResponse(
  problem: Problem,
  path: string,
  listed: (label: string) => Policy,
): Promise<Policy> {
  const { value, lineOf } = await parseJson(readText(path), path);
  const { kind, format } = Object(value);
  const formats = {
    reply: RESPONSE_FORMAT,
    policy: POLICY_FORMAT,
    potential: PROOF_FORMAT,
    weights: PROOF_FORMAT,
  };
  if (!Object.hasOwn(formats, kind))
    throw new InputError(
      `${path}: this is no policy; hindsight refute --save and solve --save-policy write one, as does prove --save-policy`,
    );
  if (Number(format) > formats[kind as keyof typeof formats])
    throw new InputError(`${path}: it has format ${format}, from a later version of Hindsight`);
  try {
    if (kind === "potential" || kind === "weights")
      return automatonPolicy(problem, parseSavedAutomaton(problem, value), path);
    return kind === "reply"
      ? responseIn(problem, value, path, listed)
      : tablePolicy(problem, parsePolicyTable(problem, value), path);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const line = error instanceof InstanceError ? await lineOf(error.path) : undefined;
    throw new InputError(`${path}${line === undefined ? "" : `:${line}`}: ${error.message}`);
  }
}

/** With a decision on each line, so that it can be read. */
export function saveResponse(path: string, { script, ...head }: SavedResponse): void {
  const lines = script?.map((line) => JSON.stringify(line)).join(",\n");
  const text = JSON.stringify(head);
  writeWhole(path, [lines === undefined ? `${text}\n` : `${text.slice(0, -1)},"script":[\n${lines}\n]}\n`]);
}
