import { readFileSync } from "node:fs";
import { digestOf } from "../../io/files-read.js";

/** A digest of the text of some files. It does not depend on where they lie, or on their line ends. */
export function codeDigest(files: readonly string[]): string {
  return digestOf(files.map((file) => digestOf(readFileSync(file, "utf8").replaceAll("\r\n", "\n"))).join());
}
