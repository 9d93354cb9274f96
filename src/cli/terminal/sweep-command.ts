import type { Command } from "commander";
import { EXPORT_HELP, positiveInteger, withOutputFlags } from "./options.js";
import type { Finish } from "./program.js";

/** Both the command line and an experiment that is run as a script have this command. */
export function addSweepCommand(program: Command, finish: Finish): void {
  withOutputFlags(program.command("sweep <experiment> [arguments...]"))
    .description("run an experiment's grid, or resume it; or a model's policies against its adversaries")
    .option("--out <folder>", "where the results go (default: results/<name>)")
    .option("--jobs <n>", "processes (default: one for each core)", positiveInteger)
    .option("--shard <I/N>", "run only the I-th of N fixed shares")
    .option("--redis <url>", "hand the cells out to workers, through this server")
    .option("--retry", "run failed cells again")
    .option("--no-report", "write no report.html into the folder")
    .option("--export <folder>", EXPORT_HELP)
    .action(async (file, args, flags) => finish(await (await import("./sweep.js")).sweep(file, args, flags)));
}
