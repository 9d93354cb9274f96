import * as z from "zod";
import { PHI } from "../../base/numbers/constants.js";
import { packets } from "../../problems/packets/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const edfAlpha = definePolicy(packets, {
  name: "edf-alpha",
  summary: "The earliest packet with at least 1/alpha of the heaviest weight",
  citation: "Chin, Chrobak, Fung, Jawor, Sgall and Tichý 2006",
  basis: "published",
  params: { alpha: z.number().min(1).default(PHI) },
  automaton: {
    start: () => null,
    step: (_, { heaviest, earliest }, { params: { alpha } }) => [earliest(heaviest.weight / alpha), null],
  },
});
