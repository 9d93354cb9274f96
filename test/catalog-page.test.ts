// After a change that is meant, `npx vitest run catalog-page -u` rewrites the two files.
import { expect, test } from "vitest";
import * as core from "../src/index.js";

const models = await Promise.all(core.problemIds.map(core.loadModel));
const row = (...cells) => `| ${cells.map((cell) => String(cell).replaceAll("|", "\\|")).join(" | ")} |`;
const spell = (bound) => (typeof bound === "number" ? Number(bound.toPrecision(6)) : bound);

async function sectionOn({ problem, policies, claims }) {
  const signs = { "upper-bound": "≤ ", "lower-bound": "≥ ", growth: "slope ≥ ", quoted: "" };
  const subjectOf = ({ kind, policy, policies: named = policy && [policy], small, cause, figure }) => {
    if (kind === "quoted") return `only quoted: ${cause}`;
    if (figure) return figure.label;
    return named && !small ? [...new Set(named.map(({ name }) => `\`${name}\``))].join(", ") : "every policy";
  };
  return [
    `## [${problem.id}](../models/${problem.id}.md)\n\n${problem.summary}.\n`,
    row("Policy", "Basis", "Source"),
    "|---|---|---|",
    ...policies.map(({ name, basis, citation = "" }) => row(`\`${name}\``, basis, citation)),
    "",
    row("Claim", "Bound", "About"),
    "|---|---|---|",
    ...(await claims()).map((claim) =>
      row(claim.id, signs[claim.kind] + spell(claim.bound), subjectOf(claim)),
    ),
  ].join("\n");
}

test("the catalog page is current", async () => {
  const head = `# Catalog

This page is generated from the code. \`hindsight reproduce MODEL --claim NAME\` prints a claim's statement and conditions. Many hold for one
setup only, and "every policy" means every deterministic one, unless the adversary draws at random. A slope is that of a ratio which grows with the input.`;
  await expect(`${[head, ...(await Promise.all(models.map(sectionOn)))].join("\n\n")}\n`).toMatchFileSnapshot(
    "../docs/reference/catalog.md",
  );
});

test("the package exports the names that it has promised", async () => {
  const subpaths = await Promise.all(
    core.problemIds.map(async (id) => [id, await import(`../src/models/${id}/index.ts`)]),
  );
  const lines = [[".", core], ...subpaths].map(
    ([path, exported]) => `${path}: ${Object.keys(exported).sort().join(" ")}\n`,
  );
  await expect(lines.join("")).toMatchFileSnapshot("fixtures/exports.txt");
});
