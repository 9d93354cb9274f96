import { packets } from "../../problems/packets/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { Outlook } from "./outlook.js";

const BIAS = (3 + Math.sqrt(13)) / 4; // α

export const compareWithBias = definePolicy(packets, {
  name: "compare-with-bias",
  summary: "Follows the plan for the next three slots, unless its first packet is too light",
  citation: "Böhm, Chrobak, Jeż, Li, Sgall and Veselý 2016",
  basis: "published",
  requires: ({ lookahead }) => lookahead < 1 && "lookahead=1 or more",
  create() {
    const outlook = new Outlook();
    return (view) => {
      const [first, second, third] = outlook.firstThree(view);
      const [w1, w2, w3] = [first, second, third].map((packet) => packet?.weight ?? 0);
      if (second && second.release <= view.slot && w1 < Math.min(w2, w3, (w2 + w3) / (2 * BIAS)))
        return second;
      return first ?? null;
    };
  },
});
