import TinyQueue from "tinyqueue";
import { atMost } from "../../base/numbers/rounding.js";
import { Foul, show } from "../../simulator/errors.js";
import type { Referee, Table } from "../../simulator/problem.js";
import type { TempSecretary } from "./model.js";

export function secretaryReferee(table: Table<TempSecretary>): Referee<TempSecretary> {
  const decide = table.startPolicy(table.setup);
  const ends = new TinyQueue<number>([], (a, b) => a - b);
  const choices: boolean[] = [];
  return {
    release(candidate) {
      const { time, value, duration = table.setup.duration } = candidate;
      table.admit(candidate);
      while (atMost(ends.peek() ?? Infinity, time)) ends.pop();
      const hasRoom = ends.length < table.setup.capacity;
      const accepted = decide({ time, value, duration, hasRoom });
      if (typeof accepted !== "boolean")
        throw new Foul("policy", `a decision must be true or false, got ${show(accepted)}`);
      if (accepted && !hasRoom)
        throw new Foul(
          "policy",
          `at most ${ends.length} accepted items may overlap, and at time ${time} there is no room`,
        );
      if (accepted) ends.push(time + duration);
      choices.push(accepted);
      table.announce(accepted, time);
      return { accepted };
    },
    finish: () => choices,
  };
}
