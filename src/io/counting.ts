// A file that is too long is refused before anything is made of its text, as that would take many times its size.

import { eachLine } from "../base/text.js";
import { InputError } from "../simulator/errors.js";
import { MAX_REQUESTS } from "../simulator/limits.js";

const refuse = (path: string, line: number, what: string): never => {
  throw new InputError(`${path}:${line}: more than the limit of ${MAX_REQUESTS} ${what}`);
};

function cellsIn(line: string): number {
  const cell = /[^\s,;|]+/g;
  let count = 0;
  while (count <= MAX_REQUESTS && cell.test(line)) count++;
  return count;
}

/** Counts the lines of a table or of a model's own format, from the first with a figure on. */
export function expectFewRows(text: string, path: string, hasCells = true): void {
  if (text.length < 2 * MAX_REQUESTS) return;
  let rows = 0;
  for (const { number, text: line } of eachLine(text)) {
    if (line.startsWith("#") || (rows === 0 && !/\d/.test(line))) continue;
    if (++rows > MAX_REQUESTS) refuse(path, number, "rows");
    if (hasCells && line.length > 2 * MAX_REQUESTS && cellsIn(line) > MAX_REQUESTS)
      refuse(path, number, "cells in a line");
  }
}
