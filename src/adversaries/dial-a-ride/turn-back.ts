import * as z from "zod";
import { dialARide } from "../../problems/dial-a-ride/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const turnBack = defineAdversary(dialARide, {
  name: "turn-back",
  summary: "Repeats a request just before the server gets there, which drives abort towards 3",
  idea: "The server is almost at a request when the same one comes again. A policy that starts afresh at each release goes home and comes back, for three times the way.",
  basis: "reconstructed",
  adaptive: true,
  params: { epsilon: z.number().positive().max(0.5).default(1e-6) },
  setup: () => ({ closed: false, preemptive: true }),
  *play({ params, explain }) {
    yield { release: 0, from: 1, to: 1 };
    const { time } = yield { until: { position: 1 - params.epsilon } };
    explain(
      "The server is almost there, and the same request comes again. Only a policy that starts afresh loses by that.",
    );
    yield { release: time, from: 1, to: 1 };
  },
});
