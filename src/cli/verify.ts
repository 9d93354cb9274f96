import { verify as check, type Verified } from "../library/verify.js";
import { printable } from "../report/format.js";
import { VERDICT_COLUMNS } from "../report/result-columns.js";
import type { OutputFlags } from "./terminal/options.js";
import { Output } from "./terminal/output.js";

export async function verify(
  source: string,
  flags: OutputFlags & { problem?: string; policy?: string },
): Promise<number> {
  const row = await check({ certificate: source, problem: flags.problem, policy: flags.policy });
  const output = new Output<Verified>(flags, VERDICT_COLUMNS);
  await output.fill(async () => output.add(row));
  if (!row.valid) console.error(printable(`refused: ${source}: ${row.reason}`));
  return row.valid ? 0 : 1;
}
