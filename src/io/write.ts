import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { fileError } from "../files/text-file.js";

function writeAll(path: string, chunks: Iterable<string>): void {
  const file = openSync(path, "w");
  try {
    for (const chunk of chunks) writeFileSync(file, chunk);
  } finally {
    closeSync(file);
  }
}

/** Puts a folder's list of names on the disk, so that a new file is still there after a power cut. */
export function syncFolder(folder: string): void {
  try {
    const handle = openSync(folder, "r");
    try {
      fsyncSync(handle);
    } finally {
      closeSync(handle);
    }
  } catch {
    // Windows and some network file systems cannot sync a folder.
  }
}

/** Writes a file whole or not at all, and onto the disk. A file that it replaces keeps its mode, and a link is followed. */
export function writeWhole(path: string, chunks: Iterable<string>): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    // A device or a pipe cannot be replaced.
    if (existsSync(path) && !statSync(path).isFile()) {
      writeAll(path, chunks);
      return;
    }
    const atomic: typeof import("write-file-atomic") = createRequire(import.meta.url)("write-file-atomic");
    // The library would take a short write, as on a full disk, for a whole one. So it is left all but the writing.
    atomic.sync(path, "", { tmpfileCreated: (draft) => writeAll(draft, chunks) });
    syncFolder(dirname(realpathSync(path)));
  } catch (error) {
    throw fileError(path, error);
  }
}
