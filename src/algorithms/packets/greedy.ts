import { packets } from "../../problems/packets/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const greedy = definePolicy(packets, {
  name: "greedy",
  summary: "The heaviest pending packet",
  citation: "Hajek 2001; Kesselman, Lotker, Mansour, Patt-Shamir, Schieber and Sviridenko 2004",
  basis: "published",
  automaton: { start: () => null, step: (_, { heaviest }) => [heaviest, null] },
});
