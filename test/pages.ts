import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { folderWith, hindsight, ROOT } from "./helpers.js";

export const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).map((file) => join("docs", file)),
]
  .filter((page) => page.endsWith(".md"))
  .map((page) => ({ page, text: readFileSync(join(ROOT, page), "utf8") }));

export const filesIn = (text) =>
  Object.fromEntries(
    [...text.matchAll(/^```\w+\n(?:(?:\/\/|#) (\S+\.\w+)\n)([\s\S]*?)^```/gm)].map(([, name, code]) => [
      name,
      code,
    ]),
  );

/** A page's commands, each with the lines of output that the page shows under it. `$ cat FILE` shows a file. */
export const commandsIn = (text) =>
  [...text.matchAll(/^\$ (hindsight|cat) (.*)\n((?:(?!\$ |```).*\n)*)/gm)].map(
    ([, program, args, shown]) => ({
      program,
      args,
      shown,
    }),
  );

const linesOf = (text) =>
  text
    .split("\n")
    .map((line) => line.trim().replace(/\s+/g, " "))
    .filter((line) => line !== "" && line !== "…");

/** The first shown line that the output lacks. A page may leave lines out, and write … for a part of a line. */
export function missingLine(shown, output) {
  let rest = linesOf(output);
  return linesOf(shown).find((line) => {
    const parts = line.split("…").map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
    const index = rest.findIndex((printed) => new RegExp(`^${parts.join(".*")}$`).test(printed));
    rest = rest.slice(index + 1);
    return index < 0;
  });
}

/** Runs a page's commands in order, in a folder that holds its files. Each must print what the page says. */
export function runCommands({ text }) {
  const folder = folderWith(filesIn(text));
  for (const { program, args, shown } of commandsIn(text)) {
    const { status, stdout, stderr } =
      program === "cat"
        ? { status: 0, stdout: readFileSync(join(folder, args), "utf8") }
        : hindsight(args, folder);
    expect(status, `${args}: ${stderr}`).toBe(0);
    expect(missingLine(shown, stdout), `${args} prints\n${stdout}`).toBeUndefined();
  }
}
