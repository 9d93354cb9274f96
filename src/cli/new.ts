import { basename } from "node:path";
import { shellWord } from "../io/shell.js";
import { fileError } from "../io/text-file.js";
import { writeNew } from "../io/write.js";
import { loadModel } from "../library/models.js";
import type { Entry } from "../modelling/model.js";
import type { Template } from "../modelling/template.js";
import { printable } from "../report/format.js";
import { InputError } from "../simulator/errors.js";
import { problemStarter } from "./problem-starter.js";
import { importsFor, type StarterImports } from "./starter-imports.js";

interface Names extends StarterImports {
  /** The problem and the new file, as words of a command. */
  readonly id: string;
  readonly path: string;
  readonly model: Entry;
}

/** Text as one word for a shell, on one line. */
const word = (text: string): string => printable(shellWord(text));

/** The command that tries a new policy. */
function trial({ id, path, model }: Names, template: Template): string {
  const [first] = model.adversaries;
  const source = template.workload
    ? `--adversary ${template.workload}:n=${template.sizes[0]}`
    : first
      ? `--adversary ${word(first.label)}`
      : "--input FILE";
  return `Try it:  hindsight run ${id} --policy ${path} ${source}`;
}

function pythonFile(names: Names, template: Template): string {
  const choice = names.model.problem.decisions
    ? "return view.decisions()[0]  # The first legal decision. Choose a better one from the view."
    : 'raise NotImplementedError(f"write the decision for {view} under {setup}")';
  return `# ${trial(names, template)}
# Fields and methods have the names that they have in TypeScript, and print(view) shows them.

POLICY = {"name": "my-policy"}  # It may also give "params" with their defaults, as in {"threshold": 2}.


def create(setup, params, random):
    # This is called for each run, so keep the policy's state in it.${template.python ?? `\n    def decide(view):\n        ${choice}`}

    return decide
`;
}

function policyFile(names: Names, template: Template): string {
  const { problem, ofProblem, model } = names;
  return `// ${trial(names, template)}
import { definePolicy } from "hindsight-sim";
${ofProblem}

export default definePolicy(${problem}, {
  name: "my-policy",
${model.problem.origin ? "  // shiftInvariant: true, // if the rule looks only at differences, so that an input far from 0 loses no digit\n" : ""}  // This is called for each run, so keep the policy's state in it. It can also take params and random.
  create({ setup${/\brandom\)/.test(template.policy) ? ", random" : ""} }) {${template.policy}
  },
});
`;
}

function adversaryFile({ id, problem, ofProblem, path }: Names, template: Template): string {
  return `// Try it:  hindsight run ${id} --adversary ${path}
// Then:    hindsight refute ${id} --adversary ${path}
import { defineAdversary, z } from "hindsight-sim";
${ofProblem}

export default defineAdversary(${problem}, {
  name: "my-adversary",
  adaptive: true, // so each yield answers with what the policy has done
  params: { n: z.int().positive().default(4) }, // set it with ${path}:n=6
  setup: () => (${template.setup}),
  *play({ setup, params }) {${template.adversary}
  },
});
`;
}

function experimentFile({ ofModel, path, model }: Names, { workload, sizes }: Template): string {
  return `// Run it:  hindsight sweep ${path} --out ${word(`results/${model.problem.id}`)}
import { defineExperiment } from "hindsight-sim";
${ofModel}

export default defineExperiment({
  name: "my-experiment",
  problem: model.problem,
  policies: model.policies, // those that do not apply to a setup are skipped
  adversaries: model.adversaries${workload && `.filter(({ name }) => name === "${workload}")`}, // or inputs: ["file.json"]
  ${workload ? `params: { n: [${sizes.join(", ")}] },` : "// params: { n: [10, 20] },"} // parameters of the setup, an adversary or a policy
  trials: 5,
  // bounds: { "my theorem": ({ n }) => 1 + 1 / n },
});
`;
}

const WRITERS: Record<string, (names: Names, template: Template) => string> = {
  policy: policyFile,
  adversary: adversaryFile,
  experiment: experimentFile,
};

/** The code of a starter file that is to be saved under `path`. For a problem, `id` is the name to give it. */
export async function starter(kind: string, id: string | undefined, path: string): Promise<string> {
  const isPython = /\.py$/i.test(path);
  if (isPython && kind !== "policy")
    throw new InputError(`only a policy can be written in Python, and no ${kind}`);
  if (kind === "problem") return problemStarter(JSON.stringify(id ?? "my-problem"), word(path));
  if (!Object.hasOwn(WRITERS, kind))
    throw new InputError(
      `new writes a problem, a policy, an adversary or an experiment, not ${JSON.stringify(kind)}`,
    );
  if (id === undefined)
    throw new InputError(`new ${kind} needs a problem: a name from hindsight list, or the path of your own`);
  const model = await loadModel(id);
  return (isPython ? pythonFile : WRITERS[kind])(
    { ...(await importsFor(model, path)), id: word(id), path: word(path), model },
    await model.template(),
  );
}

export async function create(
  kind: string,
  given: string | undefined,
  flags: { out?: string; python?: boolean },
): Promise<number> {
  // A new problem may be named by its id, or by its file.
  const [, name, ending = ".ts"] = /^(.+?)(\.m?ts)?$/s.exec(kind === "problem" ? (given ?? "") : "") ?? [];
  if (name !== undefined && /\.[cm]?js$/.test(name))
    throw new InputError(`${given}: the new file is TypeScript, so its name must end in .ts`);
  const usual = flags.python ? `my-${kind}.py` : name === undefined ? `my-${kind}.ts` : name + ending;
  const path = flags.out ?? usual;
  if (flags.python && !/\.py$/i.test(path))
    throw new InputError(`${path}: --policy knows a Python file by its ending, so end the name in .py`);
  const code = await starter(kind, name === undefined ? given || undefined : basename(name), path);
  try {
    writeNew(path, code);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST")
      throw new InputError(`${path}: it exists already; choose a name with --out`);
    throw fileError(path, error);
  }
  console.log(printable(path));
  console.error(code.slice(code.indexOf(" ") + 1, code.indexOf("\n")));
  return 0;
}
