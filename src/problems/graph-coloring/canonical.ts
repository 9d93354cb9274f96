/** For each pair of vertices: 0, or 1 for an edge, or 2 for the same colour. */
export type Relations = readonly (readonly number[])[];

const WEIGHTS = [0, 1, 16];

/** Splits the cells until the vertices of each relate alike to every cell. The result does not depend on their names. */
function refine(relations: Relations, start: readonly (readonly number[])[]): (readonly number[])[] {
  for (let cells = start; ; ) {
    const profile = (vertex: number): string => {
      let text = "";
      for (const cell of cells) {
        let sum = 0;
        for (const other of cell) sum += WEIGHTS[relations[vertex][other]];
        text += text ? `,${sum}` : sum;
      }
      return text;
    };
    const finer = cells.flatMap((cell) => {
      if (cell.length === 1) return [cell];
      const parts = new Map<string, number[]>();
      for (const vertex of cell) {
        const key = profile(vertex);
        if (!parts.get(key)?.push(vertex)) parts.set(key, [vertex]);
      }
      if (parts.size === 1) return [cell];
      return [...parts.keys()].sort().map((key) => parts.get(key) as number[]);
    });
    if (finer.length === cells.length) return finer;
    cells = finer;
  }
}

/** An order of the vertices, and the relations in that order as text, which is the same for isomorphic graphs. */
interface CanonicalForm {
  readonly order: readonly number[];
  readonly code: string;
}

const MOST_REMEMBERED = 100_000;
const forms = new Map<string, CanonicalForm>();

/** A game meets the same small graphs again and again. */
export function canonicalForm(relations: Relations): CanonicalForm {
  const key = relations.map((row) => row.join("")).join();
  if (forms.size > MOST_REMEMBERED) forms.clear();
  const form = forms.get(key) ?? leastForm(relations);
  forms.set(key, form);
  return form;
}

function leastForm(relations: Relations): CanonicalForm {
  const vertices = [...relations.keys()];
  const areTwins = (a: number, b: number): boolean =>
    vertices.every((other) => other === a || other === b || relations[a][other] === relations[b][other]);
  let best = { order: vertices, code: "~" };
  const visit = (coarse: readonly (readonly number[])[]): void => {
    const cells = refine(relations, coarse);
    const index = cells.findIndex((cell) => cell.length > 1);
    if (index < 0) {
      const order = cells.flat();
      const code = order
        .map(
          (vertex, rank) =>
            `${order
              .slice(0, rank)
              .map((other) => relations[vertex][other])
              .join("")};`,
        )
        .join("");
      if (code < best.code) best = { order, code };
      return;
    }
    const cell = cells[index];
    for (const vertex of cell.filter(
      (each, rank) => !cell.slice(0, rank).some((other) => areTwins(each, other)),
    )) {
      visit(
        cells.toSpliced(
          index,
          1,
          [vertex],
          cell.filter((other) => other !== vertex),
        ),
      );
    }
  };
  visit(vertices.length > 0 ? [vertices] : []);
  return best;
}
