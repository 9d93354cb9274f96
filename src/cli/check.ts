import { toJson } from "../io/serialize.js";
import { loadModel } from "../library/models.js";
import { printable } from "../report/format.js";
import { FINDING_COLUMNS } from "../report/result-columns.js";
import { checkEntry, type Finding } from "../tools/check/check.js";
import { overridesOf, readInputs } from "./inputs.js";
import type { InputFlags, OutputFlags, SolverFlags } from "./terminal/options.js";
import { Output } from "./terminal/output.js";

export async function check(id: string, flags: InputFlags & SolverFlags & OutputFlags): Promise<number> {
  const model = await loadModel(id);
  const findings = await checkEntry(model, {
    setup: overridesOf(model.problem, flags),
    instances: flags.input && (await readInputs(model.problem, flags)),
    seed: flags.seed,
  });
  const output = new Output<Finding>(flags, FINDING_COLUMNS);
  await output.fill(async () => {
    for (const finding of findings) output.add(finding);
  });
  const failed = findings.filter(({ verdict }) => verdict === "failed");
  for (const { check: name, instance } of failed)
    console.error(printable(`failed: ${name}${instance ? `, on ${toJson(instance)}` : ""}`));
  return failed.length > 0 ? 1 : 0;
}
