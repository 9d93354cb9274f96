// What a worker thread runs to test claims.
import { type Carried, carry } from "../support/carry.js";
import { type ClaimTask, runTask, type Shown } from "./reproduce.js";

export default function test(task: ClaimTask): Promise<Carried<Shown>> {
  return carry(() => runTask(task));
}
