import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, extname } from "node:path";
import { InputError } from "../simulator/errors.js";
import type { Instance } from "../simulator/problem.js";
import { fileError } from "../support/text-file.js";

const CHUNK = 10_000;

function writeAll(path: string, chunks: Iterable<string>): void {
  const file = openSync(path, "w");
  try {
    for (const chunk of chunks) writeFileSync(file, chunk);
  } finally {
    closeSync(file);
  }
}

/** Writes a file whole or not at all, so that a failure leaves an earlier one as it was. */
export function writeWhole(path: string, chunks: Iterable<string>): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    // A device or a pipe cannot be replaced, and a link is followed rather than replaced.
    if (existsSync(path) && !statSync(path).isFile()) {
      writeAll(path, chunks);
      return;
    }
    const target = existsSync(path) ? realpathSync(path) : path;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      writeAll(draft, chunks);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (error) {
    throw fileError(path, error);
  }
}

function* serialize({ requests, ...head }: Instance, gap: string): Generator<string> {
  yield `${JSON.stringify(head).slice(0, -1)},"requests":[${gap}`;
  for (let from = 0; from < requests.length; from += CHUNK) {
    const part = requests.slice(from, from + CHUNK).map((request) => JSON.stringify(request));
    yield `${from > 0 ? `,${gap}` : ""}${part.join(`,${gap}`)}`;
  }
  yield `${gap}]}`;
}

function isSameFile(one: string, other: string): boolean {
  const [a, b] = [one, other].map((path) => statSync(path, { throwIfNoEntry: false }));
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

/** Refuses to overwrite an input, and a name that would promise another format than the JSON that is written. */
export function checkSavePath(path: string, inputs: readonly string[] = []): void {
  if (inputs.some((input) => isSameFile(input, path)))
    throw new InputError(`${path}: --save would overwrite an input`);
  if ([".csv", ".tsv", ".txt", ".ts", ".js"].includes(extname(path).toLowerCase())) {
    throw new InputError(`${path}: this is saved as JSON, so end the name in .json or .jsonl`);
  }
}

/** Saves instances: one a line in a `.jsonl` file, and otherwise one or an array of them, a request a line. */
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
