import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";

/** Sets every .tex file of a folder in one plain article, and returns the log and the text of the pages. */
export function typeset(folder, size = "10pt") {
  const inputs = readdirSync(folder).filter((file) => file.endsWith(".tex"));
  const hasCharts = inputs.some((file) => readFileSync(join(folder, file), "utf8").includes("\\begin{axis}"));
  const body = inputs.map((file) => `\\input{${file}}\\clearpage`).join("\n");
  writeFileSync(
    join(folder, "paper.ltx"),
    `\\documentclass[${size}]{article}\\usepackage{${hasCharts ? "pgfplots" : "tikz"}}\\begin{document}\n${body}\n\\end{document}\n`,
  );
  const flags = ["-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error"];
  const { status, stdout, error } = spawnSync("pdflatex", [...flags, "paper.ltx"], {
    cwd: folder,
    encoding: "utf8",
  });
  if (error) throw new Error("these tests need pdflatex with pgfplots, and pdftotext");
  expect(status, stdout.slice(-1500)).toBe(0);
  const text = spawnSync("pdftotext", ["-raw", "paper.pdf", "-"], { cwd: folder, encoding: "utf8" }).stdout;
  return { inputs, log: readFileSync(join(folder, "paper.log"), "utf8"), text };
}
