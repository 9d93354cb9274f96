import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { median } from "simple-statistics";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const DATA = process.env.HINDSIGHT_DATA ?? join(ROOT, "..", "shared", "data");

export interface Figure {
  readonly figure: string;
  readonly measured: string;
  readonly target?: string;
  readonly isMet?: boolean;
}

export const missing = (figure: string): Figure => ({ figure, measured: "not measured: set HINDSIGHT_DATA" });

/** `full` asks for the parts that take an hour. */
export type Section = (options: { readonly full: boolean }) => AsyncGenerator<Figure>;

export async function secondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The median time of each contender. They take turns, so that a change in the machine's load falls on all. */
export async function sideBySide(rounds: number, ...contenders: (() => unknown)[]): Promise<number[]> {
  const times = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [at, work] of contenders.entries()) times[at].push(await secondsOf(work));
  return times.map((each) => median(each));
}

/** Runs Node, and returns its output; undefined if it was stopped at the limit. */
export function node(args: readonly string[], seconds = 600): string | undefined {
  // Extra certificates would slow every start of Node, and so flatter any ratio to it.
  const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;
  const { status, stdout, stderr, error } = spawnSync(process.execPath, args, {
    cwd: ROOT,
    env,
    encoding: "utf8",
    timeout: 1000 * seconds,
    killSignal: "SIGKILL",
    maxBuffer: 1e9,
  });
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT") return undefined;
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed: ${stderr}`);
  return stdout;
}

export const hindsight = (...args: string[]): string => node([join(ROOT, "bin/hindsight.js"), ...args]) ?? "";

export const round = (value: number): string => String(Number(value.toPrecision(3)));

export function ratioFigure(
  figure: string,
  [over, under]: readonly number[],
  target: { atMost: number } | { atLeast: number },
): Figure {
  const ratio = over / under;
  const measured = `${round(ratio)}× (${round(over)} s, ${round(under)} s)`;
  return "atMost" in target
    ? { figure, measured, target: `≤ ${target.atMost}×`, isMet: ratio <= target.atMost }
    : { figure, measured, target: `≥ ${target.atLeast}×`, isMet: ratio >= target.atLeast };
}

export interface Measured {
  readonly row: {
    fraction?: string;
    exact?: boolean;
    holds?: boolean;
    valid?: boolean;
    positions?: number;
    nodes?: number;
    edges?: number;
    ratio?: { lower: number };
  };
  readonly seconds: number;
  readonly megabytes: number;
  /** The positions, the time and the memory. */
  readonly cost: string;
}

/** Runs a command that prints one row of JSON. */
export async function measureCommand(command: string, ...more: string[]): Promise<Measured> {
  let lines: string[] = [];
  const seconds = await secondsOf(() => {
    lines = (node(["bench/one-command.js", ...command.split(" "), ...more, "--json"]) as string)
      .trim()
      .split("\n");
  });
  const row: Measured["row"] = JSON.parse(lines[0]);
  const positions = row.positions === undefined ? "" : `${row.positions.toLocaleString("en")} positions, `;
  const megabytes = Math.round(Number(lines[1]));
  return { row, seconds, megabytes, cost: `${positions}${round(seconds)} s, ${megabytes} MB` };
}

/** A section that has a folder of its own while it runs. */
export const inScratchFolder = (figures: (folder: string) => AsyncGenerator<Figure>): Section =>
  async function* () {
    const folder = mkdtempSync(join(tmpdir(), "hindsight-"));
    try {
      yield* figures(folder);
    } finally {
      rmSync(folder, { recursive: true });
    }
  };
