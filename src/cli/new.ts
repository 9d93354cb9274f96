import { writeFileSync } from "node:fs";
import { fileError } from "../files/text-file.js";
import { loadModel } from "../library/models.js";
import type { Template } from "../modelling/template.js";
import { printable } from "../report/format.js";
import { InputError } from "../simulator/errors.js";

interface Names {
  readonly id: string;
  /** The export of the problem. */
  readonly problem: string;
  readonly path: string;
  readonly hasOrigin: boolean;
}

const WRITERS: Record<string, (names: Names, template: Template) => string> = {
  policy: (
    { id, problem, path, hasOrigin },
    template,
  ) => `// Try it:  hindsight run ${id} --policy ${path} --adversary ${template.workload}:n=${template.sizes[0]}
import { definePolicy } from "hindsight-sim";
import { ${problem} } from "hindsight-sim/${id}";

export default definePolicy(${problem}, {
  name: "my-policy",
${hasOrigin ? "  // shiftInvariant: true, // if the rule looks only at differences, so that an input far from 0 loses no digit\n" : ""}  // This is called for each run, so keep the policy's state in it. It can also take params and random.
  create({ setup }) {${template.policy}
  },
});
`,

  adversary: ({ id, problem, path }, template) => `// Try it:  hindsight run ${id} --adversary ${path}
import { defineAdversary, z } from "hindsight-sim";
import { ${problem} } from "hindsight-sim/${id}";

export default defineAdversary(${problem}, {
  name: "my-adversary",
  adaptive: true, // so each yield answers with what the policy has done
  params: { n: z.int().positive().default(4) }, // set it with ${path}:n=6
  setup: () => (${template.setup}),
  *play({ setup, params }) {${template.adversary}
  },
});
`,

  experiment: ({ id, path }, { workload, sizes }) => `// Run it:  hindsight sweep ${path} --out results/${id}
import { defineExperiment } from "hindsight-sim";
import model from "hindsight-sim/${id}";

export default defineExperiment({
  name: "my-experiment",
  problem: model.problem,
  policies: model.policies, // those that do not apply to a setup are skipped
  adversaries: model.adversaries.filter(({ name }) => name === "${workload}"), // or inputs: ["file.json"]
  params: { n: [${sizes.join(", ")}] }, // parameters of the setup, an adversary or a policy
  trials: 5,
  // bounds: { "my theorem": ({ n }) => 1 + 1 / n },
});
`,
};

/** The code of a starter file that is to be saved under `path`. */
export async function starter(kind: string, id: string, path: string): Promise<string> {
  if (!Object.hasOwn(WRITERS, kind))
    throw new InputError(`new writes a policy, an adversary or an experiment, not ${JSON.stringify(kind)}`);
  const model = await loadModel(id);
  const template = await model.template();
  const problem = id.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  return WRITERS[kind](
    { id, problem, path: printable(path), hasOrigin: model.problem.origin !== undefined },
    template,
  );
}

export async function create(kind: string, id: string, flags: { out?: string }): Promise<number> {
  const path = flags.out ?? `my-${kind}.ts`;
  const code = await starter(kind, id, path);
  try {
    writeFileSync(path, code, { flag: "wx" });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST")
      throw new InputError(`${path}: it exists already; choose a name with --out`);
    throw fileError(path, error);
  }
  console.log(printable(path));
  console.error(code.slice(3, code.indexOf("\n")));
  return 0;
}
