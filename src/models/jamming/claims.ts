import { belowTwo, supplies } from "../../adversaries/jamming/below-two.js";
import { goldenSizes, longestPlay } from "../../adversaries/jamming/golden-sizes.js";
import { randomJams } from "../../adversaries/jamming/random.js";
import { starve } from "../../adversaries/jamming/starve.js";
import { divisibleTight, fastTight, slowTight, twoSizesTight } from "../../adversaries/jamming/tight.js";
import { div } from "../../algorithms/jamming/div.js";
import { longestFirst } from "../../algorithms/jamming/longest-first.js";
import { main } from "../../algorithms/jamming/main.js";
import { asIn, type Claim, type LowerBound } from "../../modelling/claim.js";
import type { Jamming } from "../../problems/jamming/model.js";
import type { Adversary } from "../../simulator/adversary.js";
import type { Policy } from "../../simulator/policy.js";
import type { Instance } from "../../simulator/problem.js";

/** The theorems allow a constant that depends on the sizes, and name none. This takes the largest size for each size. */
function additive({ requests }: Instance<Jamming>): number {
  const sizes = new Set(requests.flatMap(({ size }) => size ?? []));
  return sizes.size * Math.max(0, ...sizes);
}

/** Theorem 1. */
const mainRatio = (speed: number): number => (speed < 4 ? 1 + 2 / speed : speed < 6 ? 2 / 3 + 2 / speed : 1);

/** Theorem 2: the speed that suffices for ratio 1 when each size is α times the one before, or more. */
function separatedSpeed(alpha: number): number {
  if (alpha <= 1 / 2 + Math.sqrt(33) / 6) return (4 * alpha + 2) / alpha ** 2;
  return alpha < (3 + Math.sqrt(17)) / 4 ? 3 + 1 / alpha : 2 + 2 / alpha;
}

/** Long inputs with these sizes: jams that are frequent, under a heavy load, and rarer, under a light one. */
const traffic = (sizes: number[]): Adversary<Jamming>[] => [
  randomJams.with({ n: 400, sizes, load: 2, gap: Math.max(...sizes) / 2 }),
  randomJams.with({ n: 400, sizes, load: 0.6, gap: Math.max(...sizes) }),
];

const divisible = [...traffic([1, 2, 4, 12]), twoSizesTight, divisibleTight.with({ middle: 5 })];

/** The same constructions in so few rounds that a picture shows each packet. */
const [fewSlow, fewTwoSizes] = [slowTight.with({ rounds: 5 }), twoSizesTight.with({ rounds: 2 })];

const toPowersOf =
  (base: number) =>
  (request: Jamming["request"]): Jamming["request"] =>
    request.size
      ? { ...request, size: base ** Math.round(Math.log(request.size) / Math.log(base)) }
      : request;

function within(
  id: string,
  statement: string,
  policy: Policy<Jamming>,
  speed: number,
  bound: number,
  inputs: Adversary<Jamming>[],
  /** The factor between one size and the next. */
  step?: number,
): Claim<Jamming> {
  const scenarios = [...inputs, starve.with({ factor: step ?? 2 })]
    .filter((adversary) => !adversary.requires({ speed }))
    .map((adversary) => ({ adversary, setup: { speed } }));
  return {
    id,
    statement,
    ...asIn(policy),
    kind: "upper-bound",
    bound,
    additive,
    policy,
    foil: longestFirst,
    scenarios,
    shown: {
      adversary: step || speed >= 2 ? fewTwoSizes : fewSlow,
      setup: { speed },
    },
    domain: {
      setup: { speed },
      evaluations: 2000,
      restrict: step ? (requests) => requests.map(toPowersOf(step)) : undefined,
    },
  };
}

function forces(
  id: string,
  statement: string,
  adversary: Adversary<Jamming>,
  speed: number,
  bound: number,
  tolerance: number,
  policies?: Policy<Jamming>[],
): LowerBound<Jamming> {
  return {
    id,
    statement,
    ...asIn(adversary),
    kind: "lower-bound",
    bound,
    tolerance,
    adversary,
    setup: { speed },
    policies,
  };
}

/** The least ratio of a policy that ends so far behind at speed 1.5: it cannot have sent more than there is. */
function behindBy(lead: number): number {
  const { big, bigs, units } = supplies(1.5, lead);
  return 1 + lead / (units + bigs * big);
}

export const claims: Claim<Jamming>[] = [
  ...[1, 1.5, 3, 4, 6].map((speed) =>
    within(
      `main-speed-${speed}`,
      `Theorem 1: at speed ${speed}, MAIN has the ratio ${speed < 4 ? "1 + 2/s" : speed < 6 ? "2/3 + 2/s" : 1}`,
      main,
      speed,
      mainRatio(speed),
      [
        ...traffic([1, 1.7, 2.9, 5]),
        slowTight.with({ rounds: 500 }),
        fastTight.with({ big: 20 }),
        twoSizesTight,
      ],
    ),
  ),
  ...[1.25, 1.6, 3].map((alpha) =>
    within(
      `main-separated-${alpha}`,
      `Theorem 2: with sizes a factor ${alpha} apart, MAIN has ratio 1 at speed ${separatedSpeed(alpha).toFixed(3)}`,
      main,
      separatedSpeed(alpha),
      1,
      [...traffic([1, alpha, alpha ** 2, alpha ** 3]), twoSizesTight],
      alpha,
    ),
  ),
  within(
    "div-speed-1",
    "Theorem 3: with divisible sizes, DIV has ratio 2 without speedup",
    div,
    1,
    2,
    divisible,
    2,
  ),
  within(
    "div-speed-2",
    "Theorem 3: with divisible sizes, DIV has ratio 1 at speed 2",
    div,
    2,
    1,
    divisible,
    2,
  ),
  within(
    "main-divisible",
    "Theorem 3: with divisible sizes, MAIN has ratio 1 at speed 2.5",
    main,
    2.5,
    1,
    divisible,
    2,
  ),
  {
    ...forces(
      "main-tight",
      "MAIN's ratio approaches 3 without speedup",
      slowTight.with({ rounds: 1000, epsilon: 1e-4 }),
      1,
      3,
      1e-4,
      [main],
    ),
    limit: {
      sizes: [10, 100, 1000],
      scenario: (rounds) => ({ adversary: slowTight.with({ rounds, epsilon: 0.1 / rounds }) }),
    },
    shown: { adversary: fewSlow },
  },
  {
    ...forces(
      "main-below-4",
      "Below speed 4 MAIN's ratio is at least 4/s, here for s = 3",
      fastTight.with({ rounds: 40 }),
      3,
      4 / 3,
      0.03,
      [main],
    ),
    limit: {
      sizes: [20, 50, 125],
      scenario: (big) => ({ adversary: fastTight.with({ big, rounds: big / 5 }) }),
    },
    shown: { adversary: fastTight.with({ big: 20, rounds: 3 }) },
  },
  {
    ...forces(
      "main-divisible-tight",
      "With divisible sizes MAIN's ratio is 4/3 below speed 2.5",
      divisibleTight.with({ rounds: 200, middle: 10 }),
      2.4,
      4 / 3,
      0,
      [main],
    ),
    shown: { adversary: divisibleTight.with({ rounds: 3, middle: 10 }) },
  },
  {
    ...forces("div-tight", "With divisible sizes DIV's ratio is 2 without speedup", twoSizesTight, 1, 2, 0, [
      div,
    ]),
    shown: { adversary: fewTwoSizes },
  },
  {
    ...forces("div-below-2", "DIV's ratio stays 2 below speed 2, here at 1.9", twoSizesTight, 1.9, 2, 0, [
      main,
      div,
    ]),
    shown: { adversary: fewTwoSizes, setup: { speed: 1.9 } },
  },
  {
    ...forces(
      "below-two",
      "Below speed 2 no deterministic algorithm has ratio 1: here it falls 200 behind, at speed 1.5",
      belowTwo.with({ lead: 200 }),
      1.5,
      behindBy(200),
      0,
    ),
    small: { adversary: belowTwo.with({ lead: 5 }), bound: behindBy(5), evaluations: 3000 },
    shown: { adversary: belowTwo.with({ lead: 1 }), setup: { speed: 1.2 } },
  },
  {
    ...forces(
      "speed-for-ratio-1",
      "Ratio 1 needs speed φ + 1 (the full paper, arXiv 1705.07018): at speed 2.5, any deterministic algorithm falls 50 behind",
      goldenSizes,
      2.5,
      1 + 50 / longestPlay(2.5, 50),
      0,
    ),
    small: {
      adversary: goldenSizes.with({ lead: 1 }),
      setup: { speed: 2.1 },
      bound: 1 + 1 / longestPlay(2.1, 1),
    },
    shown: { adversary: goldenSizes.with({ lead: 1 }), setup: { speed: 1.5 } },
  },
  within(
    "main-ratio-1",
    "Speed 4 is enough for MAIN to have ratio 1 (the full paper, arXiv 1705.07018)",
    main,
    4,
    1,
    [...traffic([1, 1.7, 2.9, 5]), twoSizesTight],
  ),
];
