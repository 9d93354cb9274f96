import type { z } from "zod";
import { problemIds } from "../catalog.js";
import { loadModel } from "../library/models.js";
import type { Entry } from "../modelling/model.js";
import { printable, spellValue } from "../report/format.js";
import type { Player } from "../simulator/player.js";
import { fieldsOf } from "../simulator/schema.js";
import type { OutputFlags } from "../terminal/options.js";
import { Output, printTable } from "../terminal/output.js";

/** Each field with its default, or null where it has none. */
function defaultsOf(schema: z.ZodType): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(fieldsOf(schema)).map(([key, field]) => [key, field.safeParse(undefined).data ?? null]),
  );
}

function spell(defaults: Record<string, unknown>): string {
  return Object.entries(defaults)
    .map(([key, value]) => (value === null ? key : `${key}=${spellValue(value)}`))
    .join(", ");
}

function describe({ name, basis, summary, citation, schema }: Player) {
  return { name, basis, summary, citation, params: defaultsOf(schema) };
}

function describeModel({ problem, policies, adversaries }: Entry) {
  return {
    problem: problem.id,
    summary: problem.summary,
    objective: problem.objective,
    setup: defaultsOf(problem.setup),
    request: Object.keys(fieldsOf(problem.request)),
    policies: policies.map((policy) => ({ ...describe(policy), randomized: policy.randomized })),
    adversaries: adversaries.map((adversary) => ({ ...describe(adversary), adaptive: adversary.adaptive })),
  };
}

type Described = ReturnType<typeof describeModel>;

function playersOf({ problem, policies, adversaries }: Described) {
  return [
    ...policies.map(({ randomized, ...rest }) => ({
      problem,
      kind: randomized ? "randomized policy" : "policy",
      ...rest,
      params: spell(rest.params),
    })),
    ...adversaries.map(({ adaptive, ...rest }) => ({
      problem,
      kind: adaptive ? "adaptive adversary" : "adversary",
      ...rest,
      params: spell(rest.params),
    })),
  ];
}

export async function list(id: string | undefined, flags: OutputFlags): Promise<number> {
  const models = (await Promise.all((id === undefined ? problemIds : [id]).map(loadModel))).map(
    describeModel,
  );
  if (flags.json || flags.csv) {
    const output = new Output<object>(flags, []);
    await output.fill(async () => {
      for (const row of flags.json ? models : models.flatMap(playersOf)) output.add(row);
    });
    return 0;
  }
  for (const [index, model] of models.entries()) {
    console.log(
      `${index > 0 ? "\n" : ""}${printable([model.problem, model.summary].filter(Boolean).join(": "))}`,
    );
    console.log(
      `${printable(`setup: ${spell(model.setup) || "none"}; request: ${model.request.join(", ") || "no fields"}`)}\n`,
    );
    await printTable(playersOf(model), [
      { head: "name", cell: (row) => row.name },
      { head: "kind", cell: (row) => row.kind },
      { head: "basis", cell: (row) => row.basis },
      { head: "parameters", cell: (row) => row.params },
      {
        head: "what it does",
        cell: (row) => id && [row.summary, row.citation && `(${row.citation})`].filter(Boolean).join(" "),
      },
    ]);
  }
  return 0;
}
