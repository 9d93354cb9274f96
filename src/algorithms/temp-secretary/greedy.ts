import { tempSecretary } from "../../problems/temp-secretary/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const greedy = definePolicy(tempSecretary, {
  name: "greedy",
  summary: "Accepts whenever there is room",
  citation: "folklore",
  basis: "published",
  create: () => (item) => item.hasRoom,
});
