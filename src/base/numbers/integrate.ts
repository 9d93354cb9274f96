import { sumOf } from "./rounding.js";

/** The nodes and weights of Gauss and Legendre's rule on [−1, 1], by Newton's method on the Legendre polynomial. */
function gaussLegendre(order: number): { node: number; weight: number }[] {
  return Array.from({ length: order }, (_, index) => {
    let [node, slope] = [Math.cos((Math.PI * (index + 0.75)) / (order + 0.5)), 1];
    for (let round = 0; round < 8; round++) {
      let [before, value] = [1, node];
      for (let degree = 2; degree <= order; degree++)
        [before, value] = [value, ((2 * degree - 1) * node * value - (degree - 1) * before) / degree];
      slope = (order * (node * value - before)) / (node * node - 1);
      node -= value / slope;
    }
    return { node, weight: 2 / ((1 - node * node) * slope * slope) };
  });
}

const RULE = gaussLegendre(12);

/** The integral from the first to the last of these points, of a function that is smooth between any two of them. */
export function integrate(points: readonly number[], f: (x: number) => number): number {
  return sumOf(points.slice(1).keys(), (piece) => {
    const [middle, half] = [(points[piece] + points[piece + 1]) / 2, (points[piece + 1] - points[piece]) / 2];
    return half * RULE.reduce((sum, { node, weight }) => sum + weight * f(middle + half * node), 0);
  });
}
