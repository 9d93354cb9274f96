// A policy's three numbers are exact if potentials prove them from above, and inputs attain them.
import { Fraction } from "fraction.js";
import { arcsOf, fractionOf } from "../engine/weighted-automaton.js";
import type { PolicyRatios } from "./certificate.js";
import { checkPotentials, demand } from "./checker.js";
import { type BothSides, endingOf, type ProductPath } from "./product.js";
import { INFINITE } from "./whole-numbers.js";

/** Where a walk has come to, and what it has added to the policy's value and to the offline one. */
interface Walked {
  readonly states: readonly [number, number];
  readonly own: Fraction;
  readonly other: Fraction;
}

function follow(
  { online, offline, isCost }: BothSides,
  walk: ProductPath,
  from: Walked["states"] = [0, 0],
): Walked {
  let [states, own, other] = [from, new Fraction(0), new Fraction(0)];
  for (const [letter, next] of walk) {
    demand(
      letter < online.rows[0].length,
      `a worst input has the letter ${letter}, and the alphabet has not`,
    );
    const [played] = arcsOf(online, states[0], letter);
    const steps = arcsOf(offline, states[1], letter).filter(({ to }) => to === next);
    demand(steps.length > 0, "a worst input takes an offline step that the rules do not allow");
    const best = steps.map(({ value }) => fractionOf(value)).reduce((a, b) => (a.lt(b) === isCost ? a : b));
    [states, own, other] = [[played.to, next], own.add(fractionOf(played.value)), other.add(best)];
  }
  return { states, own, other };
}

export function checkRatios(
  sides: BothSides,
  { fraction, strict, constant, witnesses, ...given }: PolicyRatios,
): void {
  const asQuotient = ({ own, other }: Omit<Walked, "states">): Fraction[] =>
    sides.isCost ? [own, other] : [other, own];
  const ended = (walk: ProductPath = []): Fraction[] => {
    const { states, own, other } = follow(sides, walk);
    return asQuotient({ own: own.add(endingOf(sides, states[0])), other: other.add(sides.opening) });
  };
  const attains = ([top, bottom]: Fraction[], ratio: string): boolean =>
    top.gt(0) && (ratio === INFINITE ? bottom.equals(0) : top.equals(bottom.mul(fractionOf(ratio))));

  const potentialFor = (ratio: string, potentials: PolicyRatios["potentials"]): Fraction => {
    demand(potentials, `it has no potentials for the ratio ${ratio}`);
    return checkPotentials(sides, fractionOf(ratio), potentials);
  };
  if (fraction === INFINITE)
    demand(strict === INFINITE && constant === INFINITE, "with an infinite ratio, all is infinite");
  else {
    const proved = potentialFor(fraction, given.potentials);
    demand(
      proved.toFraction() === constant,
      `its potentials give the constant ${proved.toFraction()}, not ${constant}`,
    );
    const [top, bottom] = ended(witnesses.constant);
    demand(
      top.sub(bottom.mul(fractionOf(fraction))).equals(proved),
      `its input does not need the constant ${constant}`,
    );
    if (strict !== INFINITE) {
      const needed = strict === fraction ? proved : potentialFor(strict, given.strictPotentials);
      demand(needed.lte(0), `the ratio ${strict} needs an additive term, so it is not strict`);
    }
    demand(
      strict === fraction || attains(ended(witnesses.strict), strict),
      `its input does not have the ratio ${strict}`,
    );
  }

  const { states } = follow(sides, witnesses.prefix);
  const round = follow(sides, witnesses.cycle, states);
  demand(`${round.states}` === `${states}`, "its worst cycle does not return to where it starts");
  demand(
    fraction === "0" || attains(asQuotient(round), fraction),
    `its worst cycle does not have the ratio ${fraction}`,
  );
}
