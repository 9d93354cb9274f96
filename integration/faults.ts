import { cpSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { hindsight, projectWith, ROOT } from "../test/helpers.js";

/** A copy of the small inputs that have shown faults, with these files beside them. `run` takes a command line for that folder. */
export function faultsWith(files = {}) {
  const folder = projectWith(files);
  cpSync(join(ROOT, "test", "fixtures", "faults"), folder, { recursive: true });
  mkdirSync(join(folder, "out"));
  return { folder, at: (path) => join(folder, path), run: (line) => hindsight(line, folder) };
}
