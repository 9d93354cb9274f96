/** For each pair of vertices: 0, or 1 for an edge, or 2 for the same colour. */
export type Relations = readonly (readonly number[])[];

/** Splits the cells until the vertices of each relate alike to every cell. The result does not depend on their names. */
function refine(relations: Relations, start: readonly (readonly number[])[]): (readonly number[])[] {
  for (let cells = start; ; ) {
    const profile = (vertex: number): string =>
      cells.map((cell) => cell.reduce((sum, other) => sum + [0, 1, 16][relations[vertex][other]], 0)).join();
    const finer = cells.flatMap((cell) => {
      if (cell.length === 1) return [cell];
      const parts = new Map<string, number[]>();
      for (const vertex of cell) {
        const key = profile(vertex);
        parts.set(key, [...(parts.get(key) ?? []), vertex]);
      }
      return [...parts.keys()].sort().map((key) => parts.get(key) as number[]);
    });
    if (finer.length === cells.length) return finer;
    cells = finer;
  }
}

/** An order of the vertices, and the relations in that order as text, which is the same for isomorphic graphs. */
export function canonicalForm(relations: Relations): { order: number[]; code: string } {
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
