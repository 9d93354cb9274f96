import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The licence of each package that has code in the bundle. */
export function notices(root, inputs) {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  return [...folders]
    .sort()
    .map((folder) => {
      const files = readdirSync(join(root, folder));
      const read = (pattern) =>
        readFileSync(
          join(
            root,
            folder,
            files.find((name) => pattern.test(name)),
          ),
          "utf8",
        );
      // seedrandom has its licence at the end of its README.
      const text = files.some((name) => /^licen[sc]e/i.test(name))
        ? read(/^licen[sc]e/i)
        : read(/^readme/i).replace(/^[\s\S]*\nLICENSE/, "LICENSE");
      return `${folder.replace(/^.*node_modules\//, "")}\n\n${text.trim()}\n`;
    })
    .join(`\n${"-".repeat(80)}\n`);
}
