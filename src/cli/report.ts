import { join } from "node:path";
import { checkReportName } from "../io/save.js";
import { loadModel } from "../library/models.js";
import type { Entry } from "../modelling/model.js";
import { problemIds } from "../models/catalog.js";
import { gapsIn } from "../report/sweep-section.js";
import { readResults } from "../tools/sweep/results.js";
import { testModels } from "./reproduce.js";
import { saveReport, warn } from "./terminal/output.js";
import { checkFolder, checkTarget } from "./terminal/targets.js";

interface FolderFlags {
  readonly out?: string;
  readonly export?: string;
  readonly claims?: boolean;
  readonly problem?: string[];
}

export async function report(folders: readonly string[], flags: FolderFlags): Promise<number> {
  const path = flags.out ?? join(folders.length === 1 ? folders[0] : ".", "report.html");
  checkReportName(path);
  const own: Entry[] = [];
  for (const id of flags.problem ?? []) own.push(await loadModel(id));
  await checkTarget("--out", path);
  checkFolder(flags.export);
  const experiments = readResults(folders, warn);
  const names = experiments.map(({ manifest }) => manifest.experiment.name);
  const clash = names.find((name, index) => names.indexOf(name) < index);
  if (clash !== undefined)
    warn(`the folders hold different experiments named "${clash}", which are reported apart`);
  for (const results of experiments)
    for (const gap of gapsIn(results)) warn(`${results.manifest.experiment.name}: ${gap}`);
  const swept = new Set(experiments.map(({ manifest }) => manifest.experiment.problem));
  const builtIn = problemIds.filter(
    (id) => (swept.size + own.length === 0 || swept.has(id)) && !own.some(({ problem }) => problem.id === id),
  );
  const models = flags.claims ? [...own, ...(await Promise.all(builtIn.map(loadModel)))] : [];
  const claims = await testModels(models, { draws: true });
  await saveReport({ report: path, export: flags.export }, [...experiments, ...claims]);
  return experiments.some(({ conflicts }) => conflicts.length > 0) ? 1 : 0;
}
