import { packets } from "../../problems/packets/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const rmix = definePolicy(packets, {
  name: "rmix",
  summary: "The earliest packet with at least e^x of the heaviest weight, for x uniform in [-1, 0]",
  citation: "Chin, Chrobak, Fung, Jawor, Sgall and Tichý 2006",
  basis: "reconstructed",
  randomized: true,
  automaton: {
    start: () => null,
    step: (_, { heaviest, earliest }, { random }) => [earliest(Math.exp(-random()) * heaviest.weight), null],
  },
});
