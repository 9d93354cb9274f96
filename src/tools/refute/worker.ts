// What a worker thread of a refutation runs.

import { Piscina } from "piscina";
import { loadFromHome } from "../../io/homes.js";
import { type Carried, carry } from "../engine/carry.js";
import { loadAdversary } from "../solve/certificate-adversary.js";
import { Arena } from "./arena.js";
import { plainProblem } from "./cases.js";
import { type Done, perform, type Task } from "./tasks.js";

const { home, spec, terms, table, usualMoves, stop } = Piscina.workerData;

let arena: Promise<Arena> | undefined;

async function load(): Promise<Arena> {
  const model = await loadFromHome(home);
  const adversary = await loadAdversary(spec, model);
  return new Arena(
    { ...terms, problem: plainProblem(model.problem, terms.plainness), adversary },
    table,
    usualMoves,
  );
}

export default function work(task: Task): Promise<Carried<Done>> {
  arena ??= load();
  return carry(async () =>
    perform(await (arena as Promise<Arena>), task, () => Atomics.load(stop as Int32Array, 0) === 1),
  );
}
