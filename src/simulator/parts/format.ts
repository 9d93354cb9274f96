import type { Line } from "../../base/text.js";
/** An instance as a file states it, not yet validated. */
export interface Draft {
  readonly name?: string;
  readonly setup: object;
  readonly requests: readonly unknown[];
  /** The line of the setup. */
  readonly line?: number;
  /** The line of each request. */
  readonly lines?: readonly number[];
}

/** A decoded text file. */
export interface TextFile {
  /** In lower case, with its dot. */
  readonly extension: string;
  readonly lines: readonly Line[];
  /** The same one by one. To recognize a long file, that takes less time and memory. */
  eachLine?(): Iterable<Line>;
  /** The setup fields that the user has set, which will override the file's. */
  readonly overrides: Readonly<Record<string, unknown>>;
  /** Whether the user has named the format, so that nothing about it is a guess. */
  readonly isNamed: boolean;
  /** The decimal mark, if the user has named it. */
  readonly decimal?: "point" | "comma";
  /** Reads cells that share one way of writing numbers. A cell that is no number stays text. */
  values(cells: readonly string[], lineOf: (index: number) => number): unknown[];
  warn(message: string): void;
  fail(line: number, cause: string): never;
  /** A fault in one row. It ends the reading, unless the user has asked to leave such rows out. */
  reject(line: number, cause: string): void;
}

export const linesIn = (file: TextFile): Iterable<Line> => file.eachLine?.() ?? file.lines;

/** The first line that passes a test. */
export function findLine(file: TextFile, test: (line: Line) => boolean): Line | undefined {
  for (const line of linesIn(file)) if (test(line)) return line;
  return undefined;
}

/** A file format that belongs to one model. */
export interface Format {
  readonly name: string;
  recognizes(file: TextFile): boolean;
  read(file: TextFile): Draft[];
}
