import { loadModel } from "../library/models.js";
import { watchProve } from "../library/watch.js";
import { printable } from "../report/format.js";
import { explanationOf, PROOF_COLUMNS } from "../report/proof-text.js";
import { InputError } from "../simulator/errors.js";
import { resolvePolicy } from "../tools/engine/players.js";
import { automataOf, readAlphabet } from "../tools/engine/stored/alphabet-file.js";
import { saveProof } from "../tools/prove/certificate.js";
import { type ProofRecord, recordOfProof } from "../tools/prove/proof.js";
import { overridesOf } from "./inputs.js";
import type { InputFlags, OutputFlags, ReportFlags, SolverFlags } from "./terminal/options.js";
import { Output, printWrapped, saveReport, warn } from "./terminal/output.js";
import { EXIT } from "./terminal/program.js";
import { withProgress } from "./terminal/progress.js";
import { checkTargets } from "./terminal/targets.js";

interface ProveFlags extends Pick<InputFlags, "set" | "offlineSet">, SolverFlags, OutputFlags, ReportFlags {
  readonly input?: string;
  readonly policy?: string;
  readonly bound?: number;
  readonly strict?: boolean;
  readonly save?: string;
  readonly savePolicy?: string;
}

export async function prove(id: string, flags: ProveFlags): Promise<number> {
  const model = await loadModel(id);
  const { problem } = model;
  const { input, save, savePolicy } = flags;
  automataOf(problem);
  if (input === undefined)
    throw new InputError(
      'prove needs --input FILE, with an alphabet such as { "setup": {…}, "moves": [{…}, {…}] }',
    );
  const alphabet = await readAlphabet(problem, input, { setup: overridesOf(problem, flags), warn });
  const policy = flags.policy === undefined ? undefined : await resolvePolicy(flags.policy, model);
  await checkTargets(flags);

  const proof = await withProgress(watchProve({ ...flags, ...alphabet, problem: model, policy }), {
    noteOn: ({ phase, done }) => `${phase}, ${done}`,
  });
  const record = recordOfProof(proof);
  const output = new Output<ProofRecord>(flags, PROOF_COLUMNS);
  await output.fill(async () => output.add(record));
  const lines = explanationOf(record);
  if (output.isTable) {
    console.log();
    for (const line of lines) printWrapped(line);
  } else if (proof.holds === false) console.error(printable(lines[lines.length - 1]));

  const lack = proof.proved ? "no policy has a finite ratio" : "a conjecture has no certificate";
  let isSaved = true;
  for (const [path, data] of [
    [save, proof.certificate],
    [savePolicy, policy ? proof.certificate : proof.bestPolicy],
  ] as const) {
    if (path === undefined) continue;
    if (data) saveProof(path, data);
    else warn(`${path} is not written: ${lack}`);
    isSaved &&= data !== undefined;
  }
  await saveReport(flags, [proof], `Hindsight: ${problem.id}`, [problem]);
  return proof.holds === false || !isSaved ? EXIT.failed : 0;
}
