import { loadModel, problemIds } from "../catalog.js";
import { figure, printable } from "../report/format.js";
import { InputError } from "../simulator/errors.js";
import type { Verdict } from "../simulator/verifier.js";
import type { OutputFlags } from "./options.js";
import { Output } from "./output.js";

type Row = Verdict & { readonly problem: string; readonly source: string };

async function check(source: string): Promise<Row> {
  for (const problem of problemIds) {
    const verifier = await (await loadModel(problem)).verifier?.();
    if (verifier?.accepts(source)) return { problem, source, ...verifier.verify(source) };
  }
  throw new InputError(`${source}: this is no kind of certificate that can be verified`);
}

export async function verify(source: string, flags: OutputFlags): Promise<number> {
  const row = await check(source);
  const output = new Output<Row>(flags, [
    { head: "source", cell: () => source },
    { head: "claims", align: "right", cell: ({ claimed }) => figure(claimed) },
    { head: "proves", align: "right", cell: ({ value }) => (value === null ? undefined : figure(value)) },
    { head: "verdict", cell: ({ valid }) => (valid ? "valid" : "refused") },
    { head: "because", cell: ({ valid, reason }) => (valid ? reason : undefined) },
  ]);
  await output.fill(async () => output.add(row));
  if (!row.valid) console.error(printable(`refused: ${source}: ${row.reason}`));
  return row.valid ? 0 : 1;
}
