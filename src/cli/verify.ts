import { loadBuiltIn, problemIds } from "../catalog.js";
import { loadModel, modelOf } from "../library/models.js";
import type { Entry } from "../modelling/model.js";
import { printable } from "../report/format.js";
import { VERDICT_COLUMNS } from "../report/result-columns.js";
import { InputError, show } from "../simulator/errors.js";
import type { Verdict } from "../simulator/verifier.js";
import { readCertificateFile } from "../solve/certificate.js";
import { verifyCertificate } from "../solve/verify.js";
import type { OutputFlags } from "../terminal/options.js";
import { Output } from "../terminal/output.js";

type Row = Verdict & { readonly problem: string; readonly source: string };

async function check(source: string, own: Entry | undefined): Promise<Row> {
  for (const given of /\.json$/i.test(source) ? [] : own ? [own] : problemIds) {
    const model = await modelOf(given);
    const verifier = await model.verifier?.();
    if (verifier?.accepts(source)) return { problem: model.problem.id, source, ...verifier.verify(source) };
  }
  const { id, data } = await readCertificateFile(source);
  // What a file names is never taken for a path: checking a certificate runs no code of its choosing.
  const model = own ?? (await loadBuiltIn(id));
  if (!model)
    throw new InputError(
      `${source}: its problem ${show(id)} is not built in; name its file with --problem PATH`,
    );
  if (model.problem.id !== id)
    throw new InputError(`${source}: it is a certificate for ${show(id)}, not for ${model.problem.id}`);
  return { problem: id, source, ...verifyCertificate(model.problem, data) };
}

export async function verify(source: string, flags: OutputFlags & { problem?: string }): Promise<number> {
  const row = await check(source, flags.problem === undefined ? undefined : await loadModel(flags.problem));
  const output = new Output<Row>(flags, VERDICT_COLUMNS);
  await output.fill(async () => output.add(row));
  if (!row.valid) console.error(printable(`refused: ${source}: ${row.reason}`));
  return row.valid ? 0 : 1;
}
