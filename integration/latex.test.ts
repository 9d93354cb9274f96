// What --export writes, through pdfLaTeX.

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadModel, problemIds } from "../src/index.js";
import { CLAIM_COLUMNS } from "../src/report/claim-text.js";
import { toLatex } from "../src/report/latex-table.js";
import { folderWith, hindsight, ROOT } from "../test/helpers.js";
import { typeset } from "./typeset.js";

const game = { setup: { capacity: 100 }, moves: [{ size: 49 }, { size: 51 }], depth: 4 };

test.each([
  ["run bin-packing --adversary first-fit-tight --policy first-fit", "whole-online"],
  ["run packets --adversary random:n=5000 --policy greedy", "overview-offline"],
  ["run graph-coloring --adversary drawer", "ratio"],
  ["run flow-rejection --adversary long-jobs:root=5", "whole-online"],
  ["search packets --policy greedy --evaluations 500", "whole-offline"],
  ["refute line-tsp --adversary closed-bound --evaluations 2000", "tree"],
  ["refute packets --adversary chin-fung:n=3", "probabilities"],
  ["solve bin-packing --input game.json", "tree"],
  ["solve bin-packing --input game.json --randomized", "probabilities"],
])("%s exports TikZ beside SVG, and all of it compiles", (command, part) => {
  const folder = folderWith({ "game.json": game });
  expect(hindsight(`${command} --export out`, folder)).toMatchObject({ status: 0 });
  const files = readdirSync(join(folder, "out"));
  const pictures = files.filter((file) => file.endsWith(".svg")).map((file) => file.replace(/svg$/, "tex"));
  expect(pictures.some((file) => file.endsWith(`${part}.tex`))).toBe(true);
  for (const file of pictures)
    expect(readFileSync(join(folder, "out", file), "utf8")).toMatch(/^\\begin\{tikzpicture\}/);
  expect(typeset(join(folder, "out")).log).not.toMatch(/Missing character|Overfull/);
});

test("hostile names stay text in tables, pictures and trees", () => {
  const name = "}\\input{secret} 5% $x^2 & #1 ~ _ \\end{tabular} ]; 中 😀 √( ą \u0007 ^^5c";
  const folder = folderWith({
    "out/secret.txt": "",
    "model.ts": `import { defineAdversary, defineModel, definePolicy, defineStepProblem } from "hindsight-sim";
      const name = ${JSON.stringify(name)};
      const problem = defineStepProblem({
        id: "odd", objective: "min", request: {}, start: () => ({ paid: 0 }), decisions: () => [1, 2],
        step: ({ paid }, price) => ({ paid: paid + price }), value: ({ paid }) => paid,
        words: () => ({ request: () => name, decision: (price) => name + price }),
        picture: (steps) => ({ kind: "stacks", axes: [name, name], legend: name,
          blocks: steps.map(({ decision }, request) => ({ request, stack: 0, size: decision, label: "\\\\bye%", group: name })) }),
      });
      const adversary = defineAdversary(problem, { name: "a", adaptive: true, *play() { if ((yield {}).paid === 1) yield {}; } });
      export default defineModel({ problem, policies: [definePolicy(problem, { name, create: () => () => 1 })], adversaries: [adversary],
        claims: [{ id: name, statement: name, citation: name, kind: "lower-bound", bound: 1, adversary }] });`,
  });
  for (const command of ["run model.ts --adversary a", "refute model.ts --adversary a", "reproduce model.ts"])
    expect(hindsight(`${command} --export out`, folder)).toMatchObject({ status: 0 });
  const { text, inputs } = typeset(join(folder, "out"));
  const plain = text.replace(/\s/g, "");
  expect(inputs.length).toBeGreaterThan(10);
  for (const part of ["}\\input{secret}5%$x", "\\end{tabular}];[U+4E2D][U+1F600]", "\\bye%"])
    expect(plain).toContain(part);
});

test("every model's table of claims compiles, fits the line, and has no sign left as a code point", async () => {
  const folder = folderWith();
  for (const id of problemIds) {
    const claims = await (await loadModel(id)).claims();
    const rows = claims.map((claim) => ({
      ...claim,
      claim: claim.id,
      measured: 1.234567,
      verdict: "reproduced",
      against: "search",
    }));
    writeFileSync(join(folder, `${id}.tex`), toLatex(rows, CLAIM_COLUMNS));
  }
  const { log, text } = typeset(folder);
  expect(log.match(/Overfull \\hbox.*\n.*/g)).toBeNull();
  expect(text.match(/U\+\w+/g)).toBeNull();
  expect(readFileSync(join(folder, "line-tsp.tex"), "utf8")).toContain("\\sqrt{17}");
});

test.each(["10pt", "12pt"])("a sweep's tables and charts fit an article in %s", (size) => {
  const folder = folderWith();
  for (const id of ["packets", "line-tsp", "jamming"])
    expect(
      hindsight(
        ["sweep", join(ROOT, `experiments/${id}.ts`), "--out", id, "--no-report", "--export", "out"],
        folder,
      ).status,
    ).toBe(0);
  expect(readFileSync(join(folder, "out", "worst-ratio-against-speed.tex"), "utf8")).toMatch(
    /\\addplot.*\\addlegendentry\{Theorem 1\}/s,
  );
  expect(typeset(join(folder, "out"), size).log).not.toMatch(/Missing character|Overfull/);
});

test("a table that is far too wide and too long loses no cell", () => {
  const rows = Array.from({ length: 150 }, (_, row) => row);
  const columns = [
    { head: "policy", cell: (row) => `row${row}:${"WM".repeat(row % 20)} 中` },
    ...Array.from({ length: 14 }, (_, at) => ({
      head: `column ${at}`,
      align: "right",
      cell: (row) => `[${row}.0${at}123, 9999]`,
    })),
    { head: "input", cell: (row) => (row === 3 ? `${"prose ".repeat(3000)}last` : "") },
  ];
  const { log, text } = typeset(folderWith({ "table.tex": toLatex(rows, columns) }));
  expect(log).not.toMatch(/Overfull/);
  expect([text.match(/\.0\d+123/g).length, text.match(/prose/g).length, text.includes("last")]).toEqual([
    150 * 14,
    3000,
    true,
  ]);
});

test("rsvg draws the gaps between items white, and not black", () => {
  const folder = folderWith();
  hindsight("run bin-packing --adversary yao:n=6 --policy first-fit --export .", folder);
  const file = readdirSync(folder).find((name) => name.endsWith("online.svg"));
  const { stdout, error } = spawnSync("rsvg-convert", ["--format", "svg", file], {
    cwd: folder,
    encoding: "utf8",
  });
  if (error) throw new Error("this test needs rsvg-convert");
  expect(stdout.match(/stroke[:=]"?rgb\(100%, ?100%, ?100%\)/g)).toHaveLength(18);
});
