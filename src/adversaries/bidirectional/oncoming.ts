import { howMany } from "../../modelling/fields.js";
import { bidirectional } from "../../problems/bidirectional/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const oncoming = defineAdversary(bidirectional, {
  name: "oncoming",
  summary: "Forces about n on any policy: n oncoming vessels arrive just after it has let one in",
  idea: "One vessel comes alone. A policy that lets it wait has lost, as the optimum would have no waiting at all. If it is let in, n vessels come the other way at once, and each waits for a whole transit, where the optimum makes only the first one wait.",
  basis: "reconstructed",
  adaptive: true,
  params: { n: howMany(10) },
  setup: () => ({ segments: [1], headway: 0 }),
  *play({ setup: { segments }, params: { n }, explain }) {
    yield { release: 0, direction: "up" };
    const { time, next } = yield {
      until: { when: (canal) => canal.next(0)?.segment !== 0, by: segments[0] },
    };
    if (time > 0 || next(0)?.segment === 0)
      return explain("A lone vessel was made to wait, and the optimum has no waiting at all.");
    explain(
      "The vessel was let in at once, so n come the other way, and each waits for a whole transit. The optimum makes only the first one wait.",
    );
    for (let vessel = 0; vessel < n; vessel++) yield { release: 1e-6 * segments[0], direction: "down" };
  },
});
