import { positive } from "../../modelling/fields.js";
import { skyline } from "../../problems/skyline/problem.js";
import { definePolicy } from "../../simulator/policy.js";

// The abstract assumes that the ratio of the lengths is known. Classifying also takes the shortest length itself.
export const classifiedGreedy = definePolicy(skyline, {
  name: "classified-greedy",
  summary: "Greedy within each class of lengths, which has every L-th colour to itself",
  citation: "Erlebach, Liu, Liu, Shalom, Wong and Zaks 2017",
  basis: "published",
  shiftInvariant: true,
  params: { shortest: positive.default(1), longest: positive.default(256) },
  create({ params: { shortest, longest } }) {
    const classes = 1 + Math.max(0, Math.ceil(Math.log2(longest / shortest))); // L
    return ({ start, end, lowestFree }) => {
      const lengthClass = 1 + Math.floor(Math.log2((end - start) / shortest) + 1e-9);
      return lowestFree(Math.min(Math.max(lengthClass, 1), classes), classes);
    };
  },
});
