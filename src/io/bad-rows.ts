import { counted } from "../base/text.js";
import { InputError, InstanceError } from "../simulator/errors.js";
import { parseSetup, parseWholeRequest } from "../simulator/instance.js";
import type { Draft } from "../simulator/parts/format.js";
import { lossOf, originOf } from "../simulator/parts/origin.js";
import type { Problem } from "../simulator/problem.js";
import type { Located } from "./json.js";

export const SKIP_HINT = " (--skip-bad-rows leaves such rows out)";

/** So many bad rows are named to a listener. */
export const MOST_NAMED = 100;

/** A fault in one row of a file, or in one request. */
export class BadRow extends InputError {}

/** Is told of each row that is left out. */
export type RowListener = (line: number | undefined, cause: string) => void;

/** The rows of a file that --skip-bad-rows has left out. */
export class BadRows {
  private count = 0;
  private first: { line?: number; cause: string } | undefined;

  constructor(readonly listener?: RowListener) {}

  add(line: number | undefined, cause: string, count = 1): void {
    this.listener?.(line, cause);
    this.count += count;
    if (!this.first || (line ?? Infinity) < (this.first.line ?? Infinity)) this.first = { line, cause };
  }

  /** Warns of them all at once. A file of nothing else is refused. */
  report(path: string, kept: number, warn: (message: string) => void): void {
    if (!this.first) return;
    const { line, cause } = this.first;
    const example = `the first${line === undefined ? "" : ` is line ${line}`}: ${cause}`;
    if (kept === 0) throw new InputError(`${path}: every row is bad; ${example}`);
    warn(`${path}: ${counted(this.count, "bad row")} of ${this.count + kept} left out; ${example}`);
  }
}

/** An instance, as a file states it, without the requests that are bad in themselves. */
export async function withoutBadRows(
  problem: Problem,
  { value, lineOf }: Located,
  overrides: object | undefined,
  bad: BadRows,
): Promise<Located> {
  const draft = value as Partial<Draft> | null;
  // Where requests name each other by their indexes, none can go.
  if (!Array.isArray(draft?.requests) || problem.reorder) return { value, lineOf };
  const setup = parseSetup(problem, { ...draft.setup, ...overrides });
  const faults = new Map<number, string>();
  const parsed = new Map<number, object>();
  for (const [index, request] of draft.requests.entries()) {
    try {
      parsed.set(index, parseWholeRequest(problem, setup, request));
    } catch (error) {
      if (!(error instanceof InstanceError)) throw error;
      faults.set(index, error.message);
    }
  }
  const rules = problem.origin;
  const shortest = rules?.shortest?.(setup);
  if (rules && shortest) {
    const origin = originOf(rules, { setup, requests: [...parsed.values()] });
    for (const [index, request] of parsed) {
      const loss = lossOf(shortest(request), rules.reading(request), origin);
      if (loss !== undefined) faults.set(index, loss);
    }
  }
  if (faults.size === 0) return { value, lineOf };
  // To find a line can take long, so only the first is found, unless somebody listens.
  const named = [...faults.keys()].sort((a, b) => a - b).slice(0, bad.listener ? MOST_NAMED : 1);
  for (const [at, index] of named.entries())
    bad.add(
      await lineOf(["requests", index]),
      faults.get(index) as string,
      at === 0 ? 1 + faults.size - named.length : 1,
    );
  const kept = [...parsed.keys()].filter((index) => !faults.has(index));
  return {
    value: { ...draft, requests: kept.map((index) => draft.requests?.[index]) },
    lineOf: ([part, index, ...rest]) =>
      lineOf(part === "requests" && index !== undefined ? [part, kept[index as number], ...rest] : [part]),
  };
}
