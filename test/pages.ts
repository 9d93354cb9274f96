import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { folderWith, hindsight, ROOT } from "./helpers.js";

export const pages = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).map((file) => join("docs", file)),
]
  .filter((page) => page.endsWith(".md"))
  .map((page) => ({ page, text: readFileSync(join(ROOT, page), "utf8") }));

export const filesIn = (text) =>
  Object.fromEntries(
    [...text.matchAll(/^```\w+\n(?:\/\/ (\S+\.\w+)\n)([\s\S]*?)^```/gm)].map(([, name, code]) => [
      name,
      code,
    ]),
  );
export const commandsIn = (text) => [...text.matchAll(/^\$ hindsight (.*)$/gm)].map(([, command]) => command);

/** Runs a page's commands in order, in a folder that holds its files. */
export function runCommands({ text }) {
  const folder = folderWith(filesIn(text));
  for (const command of commandsIn(text)) {
    const { status, stderr } = hindsight(command, folder);
    expect(status, `${command}: ${stderr}`).toBe(0);
  }
}
