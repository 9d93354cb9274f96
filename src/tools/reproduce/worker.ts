// What a worker thread runs to test claims.

import { Piscina } from "piscina";
import { loadFromHome } from "../../io/homes.js";
import { limitRuns } from "../../simulator/run-limit.js";
import { type Carried, carry } from "../engine/carry.js";
import { type ClaimTask, type Shown, testAndDraw } from "./reproduce.js";

limitRuns(Piscina.workerData.runLimit);

export default function test({ home, index, ...options }: ClaimTask): Promise<Carried<Shown>> {
  return carry(async () => testAndDraw(await loadFromHome(home), index, options));
}
