import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";

export const digest = (data: string | Buffer): string => createHash("sha256").update(data).digest("hex");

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

/** A digest of a script and of the files that it imports by relative path. It does not depend on where they lie. */
export function codeDigest(entry: string): string {
  const files = new Set([resolve(entry)]);
  const digests: string[] = [];
  for (const file of files) {
    const text = readFileSync(file, "utf8").replaceAll("\r\n", "\n");
    digests.push(digest(text));
    for (const [, specifier] of text.matchAll(/(?:from|import)\s*\(?\s*["'](\.{1,2}\/[^"']+)["']/g)) {
      const imported = importedFile(file, specifier);
      if (imported) files.add(imported);
    }
  }
  return digest(digests.join());
}
