import { counted, type Line } from "../../base/text.js";
import { isIndex } from "../../modelling/fields.js";
import { show } from "../../simulator/errors.js";
import { MAX_REQUESTS } from "../../simulator/limits.js";
import type { Format, TextFile } from "../../simulator/parts/format.js";
import { findLine } from "../../simulator/parts/format.js";
import type { Graph } from "./model.js";

/** A graph from the lines of a DIMACS file. An edge that is listed twice counts once. */
export function parseDimacs(lines: readonly Line[], { fail, warn }: Pick<TextFile, "fail" | "warn">): Graph {
  let header: { line: number; vertices: number; edges: number } | undefined;
  const edges = new Map<string, [number, number]>();
  /** The first lines with a vertex 0, and with the highest vertex that counting from 1 allows. */
  let [lowest, highest]: (number | undefined)[] = [];
  let [listed, loops, weights] = [0, 0, 0];
  for (const { number, text } of lines) {
    const [kind, ...words] = text.toLowerCase().split(/\s+/);
    if (kind === "p" && !header) {
      const [vertices, promised] = words.slice(1).map(Number);
      if (words.length !== 3 || !isIndex(vertices, MAX_REQUESTS + 1) || !isIndex(promised, Infinity))
        fail(
          number,
          `expected "p edge VERTICES EDGES" with at most ${MAX_REQUESTS} vertices, got ${show(text)}`,
        );
      header = { line: number, vertices, edges: promised };
    } else if (kind === "e" && header) {
      const [u, v] = words.map(Number).sort((a, b) => a - b);
      if (words.length !== 2 || !isIndex(u, header.vertices + 1) || !isIndex(v, header.vertices + 1))
        fail(number, `an edge joins two vertices from 1 to ${header.vertices}, got ${show(text)}`);
      if (u === 0) lowest ??= number;
      if (v === header.vertices) highest ??= number;
      if (u === v) loops++;
      edges.set(`${u} ${v}`, [u, v]);
      listed++;
    } else if (kind === "n") weights++;
    else if (!/^[c#]/.test(kind))
      fail(number, `expected a comment, one "p" line and then "e" lines, got ${show(text)}`);
  }
  if (!header) return fail(1, 'there is no line "p edge VERTICES EDGES"');
  if (lowest && highest)
    fail(
      Math.max(lowest, highest),
      `line ${lowest} has vertex 0 and line ${highest} vertex ${header.vertices}, but there are only ${header.vertices}`,
    );
  const proper = [...edges.values()].filter(([u, v]) => u !== v);
  // Files differ in whether their count takes an edge once or twice, and whether it takes the loops.
  if (
    ![listed, listed - loops, edges.size, 2 * edges.size, proper.length, 2 * proper.length].includes(
      header.edges,
    )
  )
    fail(header.line, `the file promises ${header.edges} edges, but lists ${listed}`);
  if (loops > 0)
    warn(`left out, as no colouring could satisfy a loop: ${counted(loops, "edge")} from a vertex to itself`);
  if (weights > 0) warn(`left out, as vertices have no weights: ${counted(weights, '"n" line')}`);
  if (lowest) warn(`the vertices are taken to count from 0, as line ${lowest} has a vertex 0`);
  const first = lowest ? 0 : 1;
  return { vertices: header.vertices, edges: proper.map(([u, v]) => [u - first, v - first]) };
}

/** The graph is the host, and its vertices arrive in the file's order. */
export const dimacs: Format = {
  name: "dimacs",
  recognizes: (file) =>
    file.extension === ".col" ||
    findLine(file, ({ text }) => /^p\s+(edges?|col)\s/i.test(text)) !== undefined,
  read(file) {
    const setup = parseDimacs(file.lines, file);
    return [{ setup, requests: Array.from({ length: setup.vertices }, (_, vertex) => ({ vertex })) }];
  },
};
