import { loadModel } from "../library/models.js";
import { watchRefute } from "../library/watch.js";
import { printable } from "../report/format.js";
import {
  conclusionOf,
  OUTCOME_COLUMNS,
  outcomesOf,
  REFUTATION_COLUMNS,
  responseTitle,
  STEP_COLUMNS,
} from "../report/refutation-text.js";
import { InputError } from "../simulator/errors.js";
import { saveResponse } from "../tools/engine/stored/response-file.js";
import { type RefutationRecord, refutationRecord } from "../tools/refute/refutation.js";
import { loadAdversary } from "../tools/solve/certificate-adversary.js";
import { overridesOf } from "./inputs.js";
import type { SearchFlags } from "./search.js";
import { interruptible } from "./terminal/interruptible.js";
import { Output, printTable, saveReport, warn } from "./terminal/output.js";
import { EXIT } from "./terminal/program.js";
import { checkPlayable, checkTargets } from "./terminal/targets.js";

export interface RefuteFlags extends Omit<SearchFlags, "policy"> {
  readonly adversary?: string;
  readonly bound?: number;
}

/** Longer tables are whole in --json and --report. */
const [MAX_STEPS, MAX_OUTCOMES] = [100, 20];

async function printResponse(result: RefutationRecord): Promise<void> {
  const { steps, omittedSteps } = result;
  const outcomes = outcomesOf(result);
  if (outcomes.length > 0) console.log();
  await printTable(outcomes.slice(0, MAX_OUTCOMES), OUTCOME_COLUMNS);
  if (outcomes.length > MAX_OUTCOMES) console.log(`… and ${outcomes.length - MAX_OUTCOMES} more outcomes`);
  console.log(`\n${printable(responseTitle(result))}:`);
  await printTable(steps.slice(0, MAX_STEPS), STEP_COLUMNS);
  if (steps.length > MAX_STEPS) console.log(`… and ${steps.length + omittedSteps - MAX_STEPS} more steps`);
  console.log(`\n${printable(conclusionOf(result))}`);
}

export async function refute(id: string, flags: RefuteFlags): Promise<number> {
  const entry = await loadModel(id);
  const { adversary, save } = flags;
  if (adversary === undefined) throw new InputError("refute needs --adversary SPEC");
  await loadAdversary(adversary, entry);
  const setup = overridesOf(entry.problem, flags);
  checkPlayable(save, "--policy");
  await checkTargets(flags);

  const result = await interruptible("plays", (controls) =>
    watchRefute({ ...flags, ...controls, problem: entry, adversary, setup, warn }),
  );
  const fails = result.fault !== undefined || result.holds === false;
  const isOpen = result.bound !== undefined && result.holds === undefined;
  const output = new Output(flags, REFUTATION_COLUMNS);
  await output.fill(async () => output.add(refutationRecord(result)));
  if (output.isTable) await printResponse(result);
  else if (fails || isOpen) console.error(printable(conclusionOf(result)));
  if (save !== undefined) saveResponse(save, result.saved);
  await saveReport(flags, [result], `Hindsight: ${entry.problem.id}`, [entry.problem]);
  return fails ? EXIT.failed : isOpen ? EXIT.interrupted : 0;
}
