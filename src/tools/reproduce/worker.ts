// What a worker thread runs to test claims.
import { type Home, loadFromHome } from "../../io/homes.js";
import { serve } from "../engine/worker-pool.js";
import { type ClaimTask, type ClaimTestSettings, testAndDraw } from "./reproduce.js";

export default serve(
  async (options: ClaimTestSettings) => async (task: ClaimTask) =>
    testAndDraw(await loadFromHome(task.home as Home), task, options),
);
