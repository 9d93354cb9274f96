// What a worker thread runs to test claims.
import { Piscina } from "piscina";
import { limitRuns } from "../simulator/run-limit.js";
import { type Carried, carry } from "../threads/carry.js";
import { type ClaimTask, runTask, type Shown } from "./reproduce.js";

limitRuns(Piscina.workerData.runLimit);

export default function test(task: ClaimTask): Promise<Carried<Shown>> {
  return carry(() => runTask(task));
}
