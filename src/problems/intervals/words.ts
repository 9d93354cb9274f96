import { figure } from "../../base/text.js";
import type { Words } from "../../simulator/parts/words.js";
import type { Intervals } from "./model.js";
import { inOrderOfPlay } from "./order.js";

export const description =
  "All intervals are known in advance, but up to k of them fail, which shows only when each one starts. The policy then accepts it on a free machine or rejects it for good, and the profit is the number accepted.";

export const knownAs = ["interval scheduling", "interval selection with failures"];

const spellWindow = ({ release, length }: Intervals["written"]): string =>
  `[${figure(release)}, ${figure(release + length)})`;

export function words(): Words<Intervals> {
  let announced: Intervals["written"][] = [];
  let played = 0;
  let revealed: Intervals["written"] | undefined;
  function next(): Intervals["written"] | undefined {
    if (played === 0) announced = inOrderOfPlay(announced);
    return announced[played++];
  }
  return {
    request(interval) {
      announced.push(interval);
      return `interval ${spellWindow(interval)}${interval.fails ? ", which will fail" : ""}`;
    },
    reveal(secret) {
      const interval = next();
      revealed = secret?.fails ? undefined : interval;
      return interval && `${spellWindow(interval)} ${revealed ? "does not fail" : "fails"}`;
    },
    decision(machine) {
      let interval = revealed;
      if (!interval)
        do interval = next();
        while (interval?.fails);
      revealed = undefined;
      return (
        interval &&
        (machine === null
          ? `rejects ${spellWindow(interval)}`
          : `accepts ${spellWindow(interval)} on machine ${machine}`)
      );
    },
  };
}
