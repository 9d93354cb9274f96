import { intervals } from "../../problems/intervals/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

const SURVIVES = { reveal: { fails: false } };
const FAILS = { reveal: { fails: true } };

export const oneMachine = defineAdversary(intervals, {
  name: "one-machine",
  summary: "Forces max{2, k} on one machine, with k failures",
  idea: "A long interval covers k short ones, and does not fail. If the policy accepts it, none of the short ones fails either, and the optimum takes all k. If it rejects it, they all fail, and it has nothing. For k = 1, four intervals force 2 in the same way.",
  citation: "after Bender, Thielen and Westphal 2017",
  basis: "reconstructed",
  adaptive: true,
  setup: () => ({ failures: 3 }),
  requires: ({ machines, failures }) =>
    (machines > 1 || failures < 1 || failures > 1e6) && "machines=1 and 1 to 10^6 failures",
  *play({ setup: { failures }, explain }) {
    if (failures >= 2) {
      // One long interval around k short ones.
      yield { release: 0, length: failures + 1 };
      for (let short = 1; short <= failures; short++) yield { release: short, length: 1 };
      const { accepted } = yield SURVIVES;
      explain(
        accepted
          ? "The long interval is taken, and blocks all k short ones, so none of those fails."
          : "The long interval is refused, so all k short ones fail.",
      );
      for (let short = 1; short <= failures; short++) yield accepted ? SURVIVES : FAILS;
      return;
    }
    // The first interval contains the second and overlaps the third, which overlaps the fourth.
    for (const [release, length] of [
      [0, 4],
      [1, 1],
      [3, 3],
      [5, 2],
    ])
      yield { release, length };
    const { accepted } = yield SURVIVES;
    explain(
      accepted
        ? "The first interval is taken, and blocks the next two, so only the last fails."
        : "The first interval is refused, so the second fails. The last two overlap, and the policy gets only one.",
    );
    for (const fate of accepted ? [SURVIVES, SURVIVES, FAILS] : [FAILS]) yield fate;
  },
});
