// What a worker thread of a search runs.

import { Piscina } from "piscina";
import { loadFromHome } from "../io/homes.js";
import { resolvePolicy } from "../io/spec.js";
import { mutationsFor } from "../modelling/default-mutations.js";
import { limitRuns } from "../simulator/run-limit.js";
import { type Carried, carry } from "../threads/carry.js";
import { anneal, type Chain, type Climb } from "./anneal.js";
import type { Target } from "./evaluate.js";

const { home, spec, setup, seed, stop, runLimit } = Piscina.workerData;
limitRuns(runLimit);

let target: Promise<Target> | undefined;

async function load(): Promise<Target> {
  const entry = await loadFromHome(home);
  return {
    problem: entry.problem,
    mutations: mutationsFor(entry.problem),
    policy: await resolvePolicy(spec, entry),
    setup,
    seed,
  };
}

export default function climb(chain: Chain): Promise<Carried<Climb>> {
  target ??= load();
  return carry(async () =>
    anneal(await (target as Promise<Target>), chain, () => Atomics.load(stop as Int32Array, 0) === 1),
  );
}
