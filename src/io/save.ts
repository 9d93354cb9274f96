import { extname } from "node:path";
import { InputError } from "../simulator/errors.js";
import type { Instance } from "../simulator/problem.js";
import { writeWhole } from "./write.js";

const CHUNK = 10_000;

function* serialize({ requests, ...head }: Instance, gap: string): Generator<string> {
  yield `${JSON.stringify(head).slice(0, -1)},"requests":[${gap}`;
  for (let from = 0; from < requests.length; from += CHUNK) {
    const part = requests.slice(from, from + CHUNK).map((request) => JSON.stringify(request));
    yield `${from > 0 ? `,${gap}` : ""}${part.join(`,${gap}`)}`;
  }
  yield `${gap}]}`;
}

/** Refuses a name that would promise another format than the JSON that is written. */
export function checkSavePath(path: string): void {
  if (
    [".csv", ".tsv", ".txt", ".ts", ".js", ".mts", ".mjs", ".cts", ".cjs"].includes(
      extname(path).toLowerCase(),
    )
  ) {
    throw new InputError(`${path}: this is saved as JSON, so end the name in .json or .jsonl`);
  }
}

/** A report is HTML, so under any other name it would replace something that is no report. */
export function checkReportName(path: string): void {
  if (!/\.html?$/i.test(path)) throw new InputError(`${path}: a report is HTML, so end the name in .html`);
}

/**
 * Saves instances: one a line in a `.jsonl` file, and otherwise one or an array of them, a request a line.
 *
 * @example
 * const { instance } = await run({ problem: binPacking, policy: firstFit, adversary: yao });
 * saveInstances("played.json", [instance]);
 */
export function saveInstances(path: string, instances: readonly Instance[]): void {
  checkSavePath(path);
  const perLine = extname(path).toLowerCase() === ".jsonl";
  const isArray = !perLine && instances.length !== 1;
  writeWhole(
    path,
    (function* () {
      if (isArray) yield "[\n";
      for (const [index, instance] of instances.entries()) {
        yield* serialize(instance, perLine ? "" : "\n");
        yield isArray && index < instances.length - 1 ? ",\n" : "\n";
      }
      if (isArray) yield "]\n";
    })(),
  );
}
