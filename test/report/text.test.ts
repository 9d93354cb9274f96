import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { binPacking, firstFit, uniform } from "../../src/models/bin-packing/index.js";
import { Report } from "../../src/report/document.js";
import { wrap } from "../../src/report/format.js";
import { escapeLatex } from "../../src/report/latex.js";
import { toLatex } from "../../src/report/latex-table.js";
import { drawingOf } from "../../src/tools/drawing/drawing.js";
import { folderWith } from "../helpers.js";

test("a user's text stays text in HTML, SVG, CSV and file names", async () => {
  const name = '=</script><img src=x>"&../';
  const folder = folderWith();
  const report = new Report(name);
  const result = await run({
    problem: binPacking,
    policy: { ...firstFit, label: name },
    adversary: { name, requests: [{ size: 1 }] },
  });
  report.section(name);
  report.run(name, drawingOf(binPacking, result));
  report.charts([
    {
      title: name,
      axes: [name, name],
      series: [{ label: name, index: 0, points: [{ x: name, y: 1 }] }],
      theorems: [],
    },
  ]);
  await report.table(name, [{ name, value: -1 }], [{ head: "name", cell: (row) => row.name }]);
  await report.write(join(folder, "a.html"), join(folder, "parts"));

  const parts = readdirSync(join(folder, "parts"));
  expect(parts).toHaveLength(8);
  for (const file of [
    "a.html",
    ...parts.filter((part) => part.endsWith(".svg")).map((part) => join("parts", part)),
  ]) {
    expect(readFileSync(join(folder, file), "utf8")).not.toMatch(/<img|"&\./);
  }
  expect(parse(readFileSync(join(folder, "parts", "script-img-src-x-2.csv")))[1]).toEqual([`'${name}`, "-1"]);
});

test("LaTeX gets no command, comment or option from a user's text", () => {
  expect(escapeLatex("[a]\\input{x}_1 & 5% $#^~")).toBe(
    "{[}a{]}\\textbackslash{}input\\{x\\}\\_1 \\& 5\\% \\$\\#\\textasciicircum{}\\textasciitilde{}",
  );
});

test.each([
  ["(9 + √17)/8", "(9 + \\ensuremath{\\sqrt{17}})/8"],
  ["√(n + 1)", "\\ensuremath{\\sqrt{\\mbox{n + 1}}}"],
  ["Jeż, Veselý", "Je\\.{z}, Vesel\\'{y}"],
  ["中", "{[}U+4E2D{]}"],
])("LaTeX sets %s as %s", (text, expected) => {
  expect(escapeLatex(text)).toBe(expected);
});

test("a LaTeX table wraps its prose, and no other column", () => {
  const columns = [
    { head: "claim", cell: () => "yao" },
    { head: "statement", cell: () => "some words ".repeat(30) },
    { head: "bound", align: "right", cell: () => "1.5" },
  ];
  expect(toLatex([{}], columns)).toMatch(/\\begin\{tabular\}\{lp\{[\d.]+em\}r\}/);
});

test("text is wrapped at its spaces, and a word only where it is too long", () => {
  expect(wrap("one two three fourteen", 7)).toEqual(["one two", "three", "fourtee", "n"]);
});

test("a run of 100,000 requests is drawn as an overview and a close-up of bounded size", async () => {
  const result = await run({
    problem: binPacking,
    policy: firstFit,
    adversary: uniform.with({ n: 100_000 }),
    timeLimit: 0,
  });
  const drawing = drawingOf(binPacking, result);
  expect(drawing.pairs.map(({ scale }) => scale)).toEqual(["overview", "close-up"]);
  expect(JSON.stringify(drawing).length).toBeLessThan(1_000_000);
});
