import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

export const digest = (data: string | Buffer): string => createHash("sha256").update(data).digest("hex");

/** A digest of the text of some files. It does not depend on where they lie, or on their line ends. */
export function codeDigest(files: readonly string[]): string {
  return digest(files.map((file) => digest(readFileSync(file, "utf8").replaceAll("\r\n", "\n"))).join());
}
