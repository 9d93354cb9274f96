import * as z from "zod";
import { InputError, show } from "../../simulator/errors.js";
import type { FieldSchemas, PlayerDefinition } from "../../simulator/player.js";
import { definePolicy, type Policy } from "../../simulator/policy.js";
import type { Model, Problem } from "../../simulator/problem.js";
import { programFiles } from "../user-module.js";
import { conversationWith, type Launch, load } from "./launch.js";
import { startRun } from "./remote-run.js";

/** What may be said of a policy in another language. It goes before what the program says of itself. */
export interface ProgramOptions<M extends Model = Model> extends Partial<PlayerDefinition<M, FieldSchemas>> {
  readonly randomized?: boolean;
  readonly shiftInvariant?: boolean;
}

const filesByDefinition = new WeakMap<object, readonly string[]>();

/** The code of a policy in another language, as its program has listed it. */
export const programFilesOf = ({ definition }: Policy): readonly string[] =>
  filesByDefinition.get(definition) ?? [];

/** Whether another program plays this policy, so that each decision is a round trip. */
export const isProgram = ({ definition }: Policy): boolean => filesByDefinition.has(definition);

function schemaLike(value: z.core.util.JSONType): z.ZodType {
  if (typeof value === "number") return z.number().default(value);
  if (typeof value === "boolean") return z.boolean().default(value);
  return typeof value === "string" ? z.string().default(value) : z.json().default(value);
}

const widenings = new WeakMap<object, (names: readonly string[]) => Policy>();

/** A program that declares no parameters takes any that are set. */
export function takingAny(policy: Policy, names: readonly string[]): Policy {
  return widenings.get(policy.definition)?.(names) ?? policy;
}

export function launchPolicy(problem: Problem, launch: Launch, options: ProgramOptions): Policy {
  let conversation = load(launch);
  const { protocol: _, files, params: defaults, ...said } = conversation.greeting;
  for (const file of files) programFiles.add(file);

  function define(params: FieldSchemas): Policy {
    const policy = definePolicy(problem, {
      name: launch.name,
      ...said,
      ...options,
      params,
      create(context) {
        if (!conversation.isUsable) conversation = conversationWith(launch);
        return startRun(conversation, problem, context);
      },
    });
    filesByDefinition.set(policy.definition, files);
    return policy;
  }

  const declared = Object.entries(defaults ?? {}).map(([name, value]) => [name, schemaLike(value)]);
  const policy = define({ ...Object.fromEntries(declared), ...options.params });
  if (!defaults && !options.params)
    widenings.set(policy.definition, (names) =>
      define(Object.fromEntries(names.map((name) => [name, z.json().optional()]))),
    );
  return policy;
}

/**
 * A policy that another program plays, in any language. The program is started at once, serves all runs, and speaks lines of
 * JSON on its standard input and output, as docs/reference/protocol.md describes.
 *
 * @example
 * const mine = () => programPolicy(binPacking, ["java", "FirstFit"], { name: "java-first-fit" });
 */
export function programPolicy<M extends Model>(
  problem: Problem<M>,
  command: readonly string[],
  options: ProgramOptions<NoInfer<M>> = {},
): Policy<M> {
  if (!Array.isArray(command) || command.length === 0 || command.some((word) => typeof word !== "string"))
    throw new InputError(`a program's command must be a list of words, got ${show(command)}`);
  const launch = { title: command.join(" "), name: "program", command };
  return launchPolicy(problem, launch, options as ProgramOptions) as Policy<M>;
}
