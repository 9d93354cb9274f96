// What a helper process runs.
import { carry } from "../engine/carry.js";
import type { Assignment } from "./helper.js";
import { loadPlan } from "./plan.js";
import { RoundPlayer } from "./round.js";

let player: Promise<RoundPlayer | undefined> | undefined;

// A signal to the whole job is the sweep's to answer. Dying of it first would count against the cell in hand.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => {});
process.on("disconnect", () => process.exit());

process.on("message", async ({ file, fingerprint, runLimit, task }: Assignment) => {
  player ??= loadPlan(file, () => {}).then((plan) =>
    plan.manifest.fingerprint === fingerprint ? new RoundPlayer(plan, runLimit) : undefined,
  );
  process.send?.(await carry(async () => (await player)?.play(task)), () => {});
});
