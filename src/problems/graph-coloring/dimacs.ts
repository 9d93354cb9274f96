import { show } from "../../simulator/errors.js";
import type { Format, Line } from "../../simulator/format.js";
import { MAX_REQUESTS } from "../../simulator/limits.js";
import { isIndex } from "../../support/fields.js";
import type { Graph } from "./model.js";

/** A graph from the lines of a DIMACS file. An edge that is listed twice counts once. */
export function parseDimacs(lines: readonly Line[], fail: (line: number, cause: string) => never): Graph {
  let header: { line: number; vertices: number; edges: number } | undefined;
  const edges = new Map<string, [number, number]>();
  let listed = 0;
  for (const { number, text } of lines) {
    const [kind, ...words] = text.toLowerCase().split(/\s+/);
    if (kind === "p" && !header) {
      const [vertices, promised] = words.slice(1).map(Number);
      if (words.length !== 3 || !isIndex(vertices, MAX_REQUESTS + 1) || !isIndex(promised, Infinity)) {
        fail(
          number,
          `expected "p edge VERTICES EDGES" with at most ${MAX_REQUESTS} vertices, got ${show(text)}`,
        );
      }
      header = { line: number, vertices, edges: promised };
    } else if (kind === "e" && header) {
      const [u, v] = words.map((word) => Number(word) - 1).sort((a, b) => a - b);
      if (words.length !== 2 || !isIndex(u, header.vertices) || !isIndex(v, header.vertices) || u === v) {
        fail(number, `an edge joins two different vertices from 1 to ${header.vertices}, got ${show(text)}`);
      }
      edges.set(`${u} ${v}`, [u, v]);
      listed++;
    } else if (!/^[c#]/.test(kind) && kind !== "n")
      fail(number, `expected a comment, one "p" line and then "e" lines, got ${show(text)}`);
  }
  if (!header) return fail(1, 'there is no line "p edge VERTICES EDGES"');
  // Files differ in whether their count takes an edge once or twice.
  if (![listed, edges.size, 2 * edges.size].includes(header.edges))
    fail(header.line, `the file promises ${header.edges} edges, but lists ${listed}`);
  return { vertices: header.vertices, edges: [...edges.values()] };
}

/** The graph is the host, and its vertices arrive in the file's order. */
export const dimacs: Format = {
  name: "dimacs",
  recognizes: ({ extension, lines }) =>
    extension === ".col" || lines.some(({ text }) => /^p\s+(edges?|col)\s/i.test(text)),
  read(file) {
    const setup = parseDimacs(file.lines, file.fail);
    return [{ setup, requests: Array.from({ length: setup.vertices }, (_, vertex) => ({ vertex })) }];
  },
};
