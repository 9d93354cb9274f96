// What a worker thread runs.
import { Piscina } from "piscina";
import { loadPlan } from "./plan.js";
import { type Played, RoundPlayer, type Task } from "./round.js";

const { file, fingerprint } = Piscina.workerData;

let player: Promise<RoundPlayer | undefined> | undefined;

/** Undefined if the experiment is not the one that the main thread loaded. */
export default async function play(task: Task): Promise<Played[] | undefined> {
  player ??= loadPlan(file, () => {}).then((plan) =>
    plan.manifest.fingerprint === fingerprint ? new RoundPlayer(plan) : undefined,
  );
  return (await player)?.play(task);
}
