// Folders of format 1 may have a fingerprint of the files that a pattern found in the text. This finds them in the same way.
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";

/** The file that a relative import names, with the endings that tsx tries. */
function importedFile(from: string, specifier: string): string | undefined {
  const path = resolve(dirname(from), specifier);
  const candidates = [
    path.replace(/\.(m?)js$/, ".$1ts"),
    path,
    `${path}.ts`,
    `${path}.js`,
    `${path}/index.ts`,
    `${path}/index.js`,
  ];
  return candidates.find((candidate) => existsSync(candidate) && statSync(candidate).isFile());
}

export function filesByPattern(entry: string): string[] {
  const files = new Set([resolve(entry)]);
  for (const file of files) {
    for (const [, specifier] of readFileSync(file, "utf8").matchAll(
      /(?:from|import)\s*\(?\s*["'](\.{1,2}\/[^"']+)["']/g,
    )) {
      const imported = importedFile(file, specifier);
      if (imported) files.add(imported);
    }
  }
  return [...files];
}
