// What --export writes, through pdfLaTeX.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadModel, problemIds } from "../src/index.js";
import { CLAIM_COLUMNS } from "../src/report/claim-text.js";
import { toLatex } from "../src/report/latex-table.js";
import { folderWith, hindsight } from "../test/helpers.js";

/** Sets every .tex file of a folder in one plain article, and returns the log and the text of the pages. */
function typeset(folder) {
  const inputs = readdirSync(folder).filter((file) => file.endsWith(".tex"));
  const body = inputs.map((file) => `\\noindent\\input{${file}}\\clearpage`).join("\n");
  writeFileSync(
    join(folder, "paper.ltx"),
    `\\documentclass{article}\\usepackage{tikz}\\begin{document}\n${body}\n\\end{document}\n`,
  );
  const flags = ["-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error"];
  const { status, stdout, error } = spawnSync("pdflatex", [...flags, "paper.ltx"], {
    cwd: folder,
    encoding: "utf8",
  });
  if (error) throw new Error("these tests need pdflatex with TikZ, and pdftotext");
  expect(status, stdout.slice(-1500)).toBe(0);
  const text = spawnSync("pdftotext", ["-raw", "paper.pdf", "-"], { cwd: folder, encoding: "utf8" }).stdout;
  return { inputs, log: readFileSync(join(folder, "paper.log"), "utf8"), text };
}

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
  expect(typeset(join(folder, "out")).log).not.toContain("Missing character");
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
