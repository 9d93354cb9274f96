// npm run bench [-- [--full] section…] prints the figures of docs/explanation/performance.md.
import { parseArgs } from "node:util";
import { commands, limits } from "./commands.js";
import { csv } from "./csv.js";
import { games } from "./games.js";
import { models } from "./growth.js";
import type { Section } from "./measure.js";
import { bpplib, orlib, rival } from "./optima.js";
import { proofs } from "./proofs.js";
import { python } from "./python.js";
import { million } from "./scaling.js";
import { search } from "./search.js";
import { start } from "./start.js";
import { stream } from "./stream.js";
import { throughput } from "./throughput.js";
import { widths } from "./widths.js";

const sections: Record<string, Section> = {
  throughput,
  stream,
  python,
  million,
  models,
  csv,
  start,
  commands,
  limits,
  widths,
  search,
  games,
  proofs,
  orlib,
  rival,
  bpplib,
};
const { values, positionals } = parseArgs({
  options: { full: { type: "boolean", default: false } },
  allowPositionals: true,
});

const unknown = positionals.find((name) => !Object.hasOwn(sections, name));
if (unknown !== undefined) {
  console.error(`error: there is no section "${unknown}"; choose from ${Object.keys(sections).join(", ")}`);
  process.exit(2);
}
console.log("| Figure | Measured | Target | |\n|---|---|---|---|");
for (const name of positionals.length > 0 ? positionals : Object.keys(sections)) {
  for await (const { figure, measured, target = "", isMet } of sections[name](values))
    console.log(
      `| ${figure} | ${measured} | ${target} | ${isMet === undefined ? "" : isMet ? "met" : "**missed**"} |`,
    );
}
