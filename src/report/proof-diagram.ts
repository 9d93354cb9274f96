// The graph of a proof, with its nodes on a circle. The tables beside it have what each edge adds.
import type { ProofDiagram } from "../tools/prove/proof.js";
import type { Mark, Sketch } from "./sketch.js";
import { colourOf, WIDTH } from "./svg.js";

const [NODE, HEAD, MARGIN] = [11, 7, 62];

const WORST = colourOf(3);

export function sketchOfDiagram({ nodes, edges }: ProofDiagram): Sketch {
  const radius = Math.min(WIDTH / 2 - MARGIN, 50 + 12 * nodes.length);
  const height = 2 * (radius + MARGIN);
  const angleOf = (node: number): number => (2 * Math.PI * node) / nodes.length - Math.PI / 2;
  const towards = ([x, y]: readonly number[], angle: number, distance: number): [number, number] => [
    x + distance * Math.cos(angle),
    y + distance * Math.sin(angle),
  ];
  const around = (node: number, beyond = 0): [number, number] =>
    towards([WIDTH / 2, height / 2], angleOf(node), radius + beyond);

  function arrowOf({ from, to, isWorst }: ProofDiagram["edges"][number]): Mark[] {
    const ink = isWorst ? { stroke: WORST, width: 2 } : { stroke: "ink", width: 1, opacity: 0.3 };
    if (from === to) {
      const [x, y] = around(from, NODE + 3);
      return [{ kind: "circle", x, y, r: 7, ...ink }];
    }
    const [start, end] = [around(from), around(to)];
    const angle = Math.atan2(end[1] - start[1], end[0] - start[0]);
    // The two directions between two nodes run side by side.
    const [tail, tip] = [towards(start, angle + 0.3, NODE), towards(end, angle + Math.PI - 0.3, NODE)];
    const [left, right] = [0.4, -0.4].map((turn) => towards(tip, angle + Math.PI + turn, HEAD));
    return [
      { kind: "line", points: [tail, tip], ...ink },
      { kind: "line", points: [left, tip, right], ...ink },
    ];
  }

  const worstLast = edges.toSorted((a, b) => Number(a.isWorst) - Number(b.isWorst));
  const arrows = [
    ...new Map(worstLast.map((edge) => [`${edge.from} ${edge.to} ${edge.isWorst}`, edge])).values(),
  ];
  const discs = nodes.flatMap(({ online, offline, potential }, node): Mark[] => {
    const [[x, y], [labelX, labelY]] = [around(node), around(node, NODE + 27)];
    return [
      { kind: "circle", x, y, r: NODE, fill: "paper", stroke: "ink", width: 1, tip: `${online} ${offline}` },
      { kind: "text", x, y, text: String(node), size: 11 },
      ...(potential === undefined
        ? []
        : [{ kind: "text", x: labelX, y: labelY, text: potential, size: 11, isBold: true } as const]),
    ];
  });
  return { height, marks: [...arrows.flatMap(arrowOf), ...discs] };
}
