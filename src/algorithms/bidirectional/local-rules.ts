import type { Bidirectional } from "../../problems/bidirectional/model.js";
import { bidirectional } from "../../problems/bidirectional/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import type { Decide } from "../../simulator/problem.js";
import { Sidings } from "./sidings.js";

export const KIEL = "after Lübbecke, Lübbecke and Möhring 2019";

function bySidings(setup: Readonly<Bidirectional["setup"]>, convoys: boolean): Decide<Bidirectional> {
  const sidings = new Sidings(setup);
  return (view) => {
    for (const vessel of view.reached.toSorted((a, b) => a.id - b.id)) sidings.add(vessel, view);
    return sidings.serve(view, convoys);
  };
}

export const firstCome = definePolicy(bidirectional, {
  name: "first-come",
  summary: "Each segment lets vessels in as they came to it",
  citation: "folklore",
  basis: "reconstructed",
  shiftInvariant: true,
  create: ({ setup }) => bySidings(setup, false),
});

export const convoy = definePolicy(bidirectional, {
  name: "convoy",
  summary:
    "A direction keeps a segment for as long as its next vessel can enter before an oncoming one could",
  citation: "folklore",
  basis: "reconstructed",
  shiftInvariant: true,
  create: ({ setup }) => bySidings(setup, true),
});
