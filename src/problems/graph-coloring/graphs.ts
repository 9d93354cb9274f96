import { linesOf } from "../../base/text.js";
import { readText } from "../../io/text-file.js";
import { InputError } from "../../simulator/errors.js";
import { warnOnConsole } from "../../simulator/instance.js";
import { unknownName } from "../../simulator/suggest.js";
import { parseDimacs } from "./dimacs.js";
import type { Graph } from "./model.js";

const graphOf = (vertices: number, pairs: string): Graph => ({
  vertices,
  edges: pairs.split(" ").map(([u, v]) => [Number(u), Number(v)]),
});

const ring = (vertices: number, edges: number): Graph => ({
  vertices,
  edges: Array.from({ length: edges }, (_, vertex) => [vertex, (vertex + 1) % vertices]),
});

/** On 2^order vertices. A vertex's parent is itself without its lowest bit. */
export const binomialTree = (order: number): Graph => ({
  vertices: 2 ** order,
  edges: Array.from({ length: 2 ** order - 1 }, (_, index) => [(index + 1) & index, index + 1]),
});

const NAMED_GRAPHS = new Map<string, Graph>([
  ...[2, 3, 4, 5, 6, 7].map((length) => [`P${length}`, ring(length, length - 1)] as const),
  ...[4, 5, 6, 7, 8].map((length) => [`C${length}`, ring(length, length)] as const),
  ["2K2", graphOf(4, "01 23")],
  ["K33", graphOf(6, "03 04 05 13 14 15 23 24 25")],
  ["bull", graphOf(5, "01 02 12 13 24")],
  ["house", graphOf(5, "01 02 12 13 24 34")],
  ["gem", graphOf(5, "01 12 23 04 14 24 34")],
  ["grid", graphOf(6, "01 12 34 45 03 14 25")],
  ["cube", graphOf(8, "01 13 32 20 45 57 76 64 04 15 26 37")],
  ["net", graphOf(6, "01 02 12 03 14 25")],
  ["prism", graphOf(6, "01 02 12 34 35 45 03 14 25")],
  ["petersen", graphOf(10, "01 12 23 34 40 05 16 27 38 49 57 79 96 68 85")],
  ["binomial", binomialTree(3)],
]);

/** A graph by its name, or from a DIMACS file. */
export function loadGraph(source: string): Graph {
  const named = NAMED_GRAPHS.get(source);
  if (named) return named;
  if (!/[./\\]/.test(source)) throw new InputError(unknownName("graph", source, [...NAMED_GRAPHS.keys()]));
  return parseDimacs(linesOf(readText(source)), {
    fail(line, cause) {
      throw new InputError(`${source}:${line}: ${cause}`);
    },
    warn: (message) => warnOnConsole(`${source}: ${message}`),
  });
}
