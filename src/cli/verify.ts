import { loadModel, problemIds } from "../catalog.js";
import { printable } from "../report/format.js";
import { VERDICT_COLUMNS } from "../report/result-columns.js";
import type { Verdict } from "../simulator/verifier.js";
import { readCertificateFile } from "../solve/certificate.js";
import { verifyCertificate } from "../solve/verify.js";
import type { OutputFlags } from "../terminal/options.js";
import { Output } from "../terminal/output.js";

type Row = Verdict & { readonly problem: string; readonly source: string };

async function check(source: string): Promise<Row> {
  for (const problem of /\.json$/i.test(source) ? [] : problemIds) {
    const verifier = await (await loadModel(problem)).verifier?.();
    if (verifier?.accepts(source)) return { problem, source, ...verifier.verify(source) };
  }
  const { id, data } = await readCertificateFile(source);
  return { problem: id, source, ...verifyCertificate((await loadModel(id)).problem, data) };
}

export async function verify(source: string, flags: OutputFlags): Promise<number> {
  const row = await check(source);
  const output = new Output<Row>(flags, VERDICT_COLUMNS);
  await output.fill(async () => output.add(row));
  if (!row.valid) console.error(printable(`refused: ${source}: ${row.reason}`));
  return row.valid ? 0 : 1;
}
