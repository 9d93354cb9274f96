import * as z from "zod";
import { lineMatching } from "../../problems/line-matching/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

/** How far each request is to the right of its server. It is many first steps of a zigzag. */
const DISTANCE = 10;

/** The servers, and the requests in their order of arrival. */
function layoutOf({
  levels,
  growth,
}: {
  levels: number;
  growth: number;
}): Record<"servers" | "requests", number[]> {
  let [servers, length] = [[0], DISTANCE];
  // The requests that have a gap to their right, by the level of that gap.
  let byGap: number[][] = [];
  for (let level = 0; level < levels; level++) {
    // A zigzag crosses this gap before it gets back to the far left end, whichever way it sets off.
    const shift = length + length / growth ** 2;
    const withCopy = (places: number[]): number[] => [...places, ...places.map((place) => place + shift)];
    [servers, byGap, length] = [withCopy(servers), [...byGap.map(withCopy), [length]], shift + length];
  }
  return { servers, requests: [...byGap.flat(), length] };
}

export const cowTrap = defineAdversary(lineMatching, {
  name: "cow-trap",
  summary: "Drives lost-cows with the same growth to a power of n, which tends to n^0.585 as that tends to 1",
  idea: "Each request has its own server a little to its left. Two copies of an input are put side by side, so close that the last request of the left copy finds the first server of the right one before its own free server. Every gap is crossed, and the very last request goes all the way back. Each doubling makes the line almost three times as long.",
  citation: "after Antoniadis, Barcelo, Nugent, Pruhs and Scquizzato 2014",
  basis: "reconstructed",
  params: { levels: z.int().min(1).max(16).default(6), growth: z.number().min(1.01).max(3).default(2) },
  setup: ({ params }) => ({ servers: layoutOf(params).servers }),
  *play({ params }) {
    for (const position of layoutOf(params).requests) yield { position };
  },
});
