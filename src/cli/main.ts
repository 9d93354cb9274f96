import { type Command, Option } from "commander";
import {
  collect,
  EXPORT_HELP,
  errorLimit,
  positiveInteger,
  ratio,
  seconds,
  trials,
  withInputFlags,
  withOutputFlags,
  withReportFlags,
  withSeedFlag,
  withSetFlag,
  withSetupFlags,
  withSolverFlags,
} from "./terminal/options.js";
import { type Finish, runProgram } from "./terminal/program.js";
import { addSweepCommand } from "./terminal/sweep-command.js";

function withSearchFlags(command: Command): Command {
  return withReportFlags(withOutputFlags(withSeedFlag(withSetupFlags(command))), "what is found")
    .option("--policy <spec>", "name, name:key=value,… or a file")
    .option("--from-scratch", "do not start from the inputs of the model's adversaries")
    .option(
      "--asymptotic",
      "repeat a pattern, and take the slope against the optimum, which has no additive term",
    )
    .option(
      "--max-error <error>",
      "keep the error of the predictions to this; 0 gives the consistency",
      errorLimit,
    )
    .option("--shuffle", "take the expected ratio in a random order")
    .option(
      "--evaluations <n>",
      "how many inputs to try (default: about half a minute's worth)",
      positiveInteger,
    )
    .option("--jobs <n>", "worker threads (default: one for each core)", positiveInteger)
    .option("--save <file>", "save the input as an instance file");
}

/** Each command's code is loaded only when it runs, which keeps the start quick. */
function addCommands(program: Command, finish: Finish): void {
  program.addHelpText(
    "after",
    "\nA <problem> is a name from `hindsight list`, or the path of your own .ts or .js file.",
  );

  withOutputFlags(program.command("list [problem]"))
    .description("show the problems with their policies and adversaries")
    .action(async (id, flags) => finish(await (await import("./list.js")).list(id, flags)));

  const run = program
    .command("run <problem>")
    .description("run policies against an adversary or on files, and compare with the optimum")
    .option(
      "--policy <spec>",
      "name, name:key=value,… or a file; repeatable (default: all that apply)",
      collect,
    )
    .option("--adversary <spec>", "name, name:key=value,… or a file")
    .option("--predictor <spec>", "fill in the predictions: name, name:key=value,… or a file")
    .addOption(
      new Option("--exact", "give a randomized policy's exact expectation, in place of one sample").conflicts(
        ["trace", "follow"],
      ),
    )
    .option("--trials <n>", "repeat with this many seeds", trials)
    .option("--summary", "print one line for each policy, with the ratio of the means")
    .addOption(
      new Option("--trace", "print each request, wait and decision, with the running ratio").conflicts("csv"),
    )
    .addOption(
      new Option(
        "--follow",
        "with --input -, print results while the input is still arriving; Ctrl-C gives the result so far",
      ).conflicts(["adversary", "trials", "shuffle", "summary", "trace"]),
    )
    .option("--save <file>", "save the instances as they were played, up to a fault if there is one");
  withReportFlags(withOutputFlags(withSolverFlags(withInputFlags(run))), "each policy's worst run").action(
    async (id, flags) => finish(await (await import("./run.js")).run(id, flags)),
  );

  withOutputFlags(withSolverFlags(withInputFlags(program.command("opt <problem>"))))
    .description("compute or bound the offline optimum")
    .option("--solution", "with --json, print the best solution too")
    .action(async (id, flags) => finish(await (await import("./opt.js")).opt(id, flags)));

  const reproduce = withSolverFlags(program.command("reproduce [problem]"), "0, unless thorough");
  withReportFlags(withOutputFlags(reproduce), "a page for each claim")
    .description("test the claims")
    .option("--claim <name>", "test only this claim of the problem; repeatable", collect)
    .option("--input <path>", "a file that a claim needs in order to run, or a folder with such files")
    .option("--thorough", "give each claim a long search")
    .option("--quick", "give each only the short search that it gets when all problems are tested")
    .option("--jobs <n>", "worker threads (default: one for each core)", positiveInteger)
    .action(async (id, flags) => finish(await (await import("./reproduce.js")).reproduce(id, flags)));

  withOutputFlags(withSeedFlag(withSetFlag(program.command("check <problem>"))))
    .description("try the parts of a model against each other: its optimum, referee, checker and views")
    .option("--input <files...>", "small instances to try (default: made from its mutations and adversaries)")
    .action(async (id, flags) => finish(await (await import("./check.js")).check(id, flags)));

  addSweepCommand(program, finish);

  program
    .command("worker <experiment> [arguments...]")
    .description("play cells for a sweep of the same experiment on another machine")
    .requiredOption("--redis <url>", "the server that the sweep uses")
    .option("--jobs <n>", "processes (default: one for each core)", positiveInteger)
    .action(async (file, args, flags) => finish(await (await import("./work.js")).work(file, args, flags)));

  program
    .command("report [folders...]")
    .description("write one HTML file from result folders, with the claims of their problems")
    .option("--out <file>", "the HTML file (default: report.html, in the folder if there is one)")
    .option("--export <folder>", EXPORT_HELP)
    .option("--problem <path>", "a model of your own, whose claims to add; repeatable", collect)
    .option("--no-claims", "leave the claims out, which saves testing them")
    .action(async (folders, flags) => finish(await (await import("./report.js")).report(folders, flags)));

  program
    .command("new <kind> [problem]")
    .description("write a commented problem, policy, adversary or experiment to start from")
    .option("--out <file>", "the new file (default: my-<kind>.ts)")
    .option("--python", "write a policy in Python, as my-policy.py")
    .action(async (kind, id, flags) => finish(await (await import("./new.js")).create(kind, id, flags)));

  withSearchFlags(program.command("search <problem>"))
    .description("find an input on which a policy does badly, or a lower bound for all policies")
    .option(
      "--all-policies",
      "find a sequence that forces a high ratio on every deterministic policy; --save writes its certificate",
    )
    .action(async (id, flags) => finish(await (await import("./search.js")).search(id, flags)));

  withSearchFlags(program.command("tune <problem>"))
    .description("find the parameters under which a policy's worst case is least")
    .option("--param <name=low:high...>", "the range of a parameter; repeatable")
    .action(async (id, flags) => finish(await (await import("./tune.js")).tune(id, flags)));

  const refute = withSolverFlags(withSetupFlags(program.command("refute <problem>")));
  withReportFlags(withOutputFlags(refute), "the best response and the adversary's tree")
    .description("find the policy's best response to an adversary, and so the ratio that it forces")
    .option("--adversary <spec>", "name, name:key=value,… or a file")
    .option("--bound <ratio>", "exit with 1 unless the adversary forces this, such as 1.5 or 3/2", ratio)
    .option("--evaluations <n>", "the most plays (default: about half a minute's worth)", positiveInteger)
    .option("--jobs <n>", "worker threads (default: one for each core)", positiveInteger)
    .option("--save <file>", "save the response as JSON, which works as --policy")
    .action(async (id, flags) => finish(await (await import("./refute.js")).refute(id, flags)));

  withReportFlags(
    withOutputFlags(withSetupFlags(program.command("solve <problem>"))),
    "the adversary's strategy",
  )
    .description("find the best ratio that any policy can guarantee in a finite game")
    .option("--input <file>", "the game")
    .option("--randomized", "let policies toss coins, against an adversary that fixes its input in advance")
    .option("--bound <ratio>", "only decide whether this can be forced, and exit with 1 if not", ratio)
    .option("--save <file>", "save the adversary's strategy or distribution as a certificate")
    .option("--save-policy <file>", "save the best policy, which verify checks and which works as --policy")
    .option("--time-limit <seconds>", "for the whole game (default: 120)", seconds)
    .action(async (id, flags) => finish(await (await import("./solve.js")).solve(id, flags)));

  withReportFlags(
    withOutputFlags(withSetupFlags(program.command("prove <problem>"))),
    "the worst input and the automaton",
  )
    .description("find the exact ratio of a policy, or of the best one, on inputs of any length")
    .option("--input <file>", "the alphabet: a setup, and the moves of which inputs are made")
    .option(
      "--policy <spec>",
      "name, name:key=value,… or a file (default: find the best deterministic policy)",
    )
    .option("--bound <ratio>", "exit with 1 unless the ratio is proved to be at most this", ratio)
    .option("--strict", "take --bound and --save-policy to be about the ratio without an additive term")
    .option("--save <file>", "save the certificate, which verify checks and which works as --adversary")
    .option("--save-policy <file>", "save the best policy, which verify checks and which works as --policy")
    .option("--time-limit <seconds>", "for finding the proof (default: 120)", seconds)
    .action(async (id, flags) => finish(await (await import("./prove.js")).prove(id, flags)));

  withOutputFlags(program.command("verify <file>"))
    .description("check a certificate")
    .option("--problem <path>", "the file of its problem, unless that is built in")
    .option("--policy <spec>", "for a certificate of prove, the policy that it must be about")
    .action(async (source, flags) => finish(await (await import("./verify.js")).verify(source, flags)));
}

/** Runs the command line and returns the exit code. */
export const main = (args: readonly string[]): Promise<number> => runProgram(addCommands, args);
