import { copies } from "../../base/structures/lists.js";
import { howMany } from "../../modelling/fields.js";
import { flowRejection } from "../../problems/flow-rejection/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const ties = defineAdversary(flowRejection, {
  name: "ties",
  summary: "In each of n units of time, a unit job for every machine, each of which can run anywhere",
  idea: "The jobs just fill the machines, and only the queues tell the machines apart. A policy that overlooks those piles all jobs on one.",
  basis: "reconstructed",
  params: { n: howMany(400) },
  setup: () => ({ machines: 2 }),
  *play({ setup: { machines }, params }) {
    for (let release = 0; release < params.n; release++)
      for (let job = 0; job < machines; job++) yield { release, sizes: copies(machines, 1) };
  },
});
