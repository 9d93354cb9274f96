// What a worker thread of a search runs.

import { Piscina } from "piscina";
import { loadFromHome } from "../../io/homes.js";
import type { Entry } from "../../modelling/model.js";
import type { Policy } from "../../simulator/policy.js";
import { limitRuns } from "../../simulator/run-limit.js";
import { type Carried, carry } from "../engine/carry.js";
import { resolvePolicy } from "../engine/stored/spec.js";
import { firstChoices } from "./partner.js";
import { type Done, perform, type Task, targetOf } from "./tasks.js";

const { home, spec, stop, runLimit } = Piscina.workerData;
limitRuns(runLimit);

let loaded: Promise<[Entry, Policy]> | undefined;

async function load(): Promise<[Entry, Policy]> {
  const model = await loadFromHome(home);
  return [model, spec === undefined ? firstChoices(model.problem) : await resolvePolicy(spec, model)];
}

export default function work(task: Task): Promise<Carried<Done>> {
  loaded ??= load();
  const ready = loaded;
  return carry(async () => {
    const [model, policy] = await ready;
    const isStopped = (): boolean => Atomics.load(stop as Int32Array, 0) === 1;
    return perform(targetOf(model, policy, task.quest), model.adversaries, task, isStopped);
  });
}
