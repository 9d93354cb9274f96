// After a change that is meant, `npx vitest run catalog-page -u` rewrites the two files.
import { expect, test } from "vitest";
import * as core from "../src/index.js";

const models = await Promise.all(core.problemIds.map(core.loadModel));
const row = (...cells) => `| ${cells.map((cell) => String(cell).replaceAll("|", "\\|")).join(" | ")} |`;
const spell = (bound) => (typeof bound === "number" ? Number(bound.toPrecision(6)) : bound);

async function sectionOn({ problem, policies, claims }) {
  const all = await claims();
  const boundOf = ({ id, kind, bound }) =>
    `${{ "upper-bound": "≤ ", "lower-bound": "≥ ", growth: "slope ≥ ", quoted: "" }[kind]}${spell(bound)} (${id})`;
  const named = (claim) => claim.policies ?? (claim.policy ? [claim.policy] : []);
  const about = (holds) => all.filter(holds).map(boundOf).join("; ");
  const general = [
    ["every deterministic policy", about((claim) => claim.kind !== "quoted" && named(claim).length === 0)],
    ["only quoted", about(({ kind }) => kind === "quoted")],
  ];
  return [
    `## [${problem.id}](models/${problem.id}.md)\n\n${problem.summary}.\n`,
    row("Policy", "Bounds", "Basis", "Source"),
    "|---|---|---|---|",
    ...policies.map(({ name, basis, citation }) =>
      row(
        `\`${name}\``,
        about((claim) => named(claim).some((each) => each.name === name)),
        basis,
        citation,
      ),
    ),
    ...general.filter(([, bounds]) => bounds).map(([who, bounds]) => row(who, bounds, "", "")),
  ].join("\n");
}

test("the catalog page is current", async () => {
  const head = `# Catalog

This page is generated from the code. A bound is followed by the name of its claim, whose statement and conditions
\`hindsight reproduce MODEL\` prints. Many hold for one setup only. A slope is that of a ratio which grows with the input.`;
  await expect(`${[head, ...(await Promise.all(models.map(sectionOn)))].join("\n\n")}\n`).toMatchFileSnapshot(
    "../docs/catalog.md",
  );
});

test("the package exports the names that it has promised", async () => {
  const subpaths = await Promise.all(
    core.problemIds.map(async (id) => [id, await import(`../src/models/${id}.ts`)]),
  );
  const lines = [[".", core], ...subpaths].map(
    ([path, exported]) => `${path}: ${Object.keys(exported).sort().join(" ")}\n`,
  );
  await expect(lines.join("")).toMatchFileSnapshot("fixtures/exports.txt");
});
