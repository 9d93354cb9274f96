import {
  closeSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import { threadId } from "node:worker_threads";
import { fileError } from "./text-file.js";

function writeAll(file: number, chunks: Iterable<string>): void {
  for (const chunk of chunks) writeFileSync(file, chunk);
}

function withFile(path: string, flags: string, work: (file: number) => void): void {
  const file = openSync(path, flags);
  try {
    work(file);
  } finally {
    closeSync(file);
  }
}

/** Puts a folder's list of names on the disk, so that a new file is still there after a power cut. */
export function syncFolder(folder: string): void {
  try {
    withFile(folder, "r", fsyncSync);
  } catch {
    // Windows and some network file systems cannot sync a folder.
  }
}

const DESCRIPTOR = /^\/(?:dev|proc\/(?:self|\d+))\/fd\/(\d+)$/;

/** Where a path leads through its links, whether or not anything is there yet. A link to an open file gives its descriptor. */
export function destinationOf(path: string): string | number {
  // This refuses a circle of links.
  statSync(path, { throwIfNoEntry: false });
  for (let link = resolve(path); ; ) {
    const [, descriptor] = DESCRIPTOR.exec(link) ?? [];
    if (descriptor !== undefined) return Number(descriptor);
    if (!lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink()) return link;
    link = resolve(realpathSync(dirname(link)), readlinkSync(link));
  }
}

/** The standard stream that goes into a file, if one does. To replace that file would lose what the stream has written, and will. */
function streamInto({ dev, ino }: Stats): number | undefined {
  return [1, 2].find((descriptor) => {
    try {
      const stream = fstatSync(descriptor);
      return stream.dev === dev && stream.ino === ino;
    } catch {
      return false;
    }
  });
}

function replace(path: string, old: Stats | undefined, chunks: Iterable<string>): void {
  // The name is short, as the file's own may be as long as names can be.
  const draft = join(
    dirname(path),
    `${basename(path).slice(0, 40)}.${process.pid}-${threadId}-${Date.now()}`,
  );
  const remove = (): void => rmSync(draft, { force: true });
  const { onExit }: typeof import("signal-exit") = createRequire(import.meta.url)("signal-exit");
  const unhook = onExit(remove);
  try {
    withFile(draft, "wx", (file) => {
      if (old && process.getuid?.() === 0) fchownSync(file, old.uid, old.gid);
      if (old) fchmodSync(file, old.mode);
      writeAll(file, chunks);
      fsyncSync(file);
    });
    renameSync(draft, path);
  } finally {
    unhook();
    remove();
  }
  syncFolder(dirname(path));
}

/** Writes a file whole or not at all, and onto the disk. A file that it replaces keeps its mode, and a link is followed. */
export function writeWhole(path: string, chunks: Iterable<string>): void {
  try {
    const [place, old] = [destinationOf(path), statSync(path, { throwIfNoEntry: false })];
    // A device or a pipe cannot be replaced.
    if (old && !old.isFile()) withFile(path, "w", (file) => writeAll(file, chunks));
    else if (typeof place === "number") writeAll(place, chunks);
    else {
      const stream = old && streamInto(old);
      mkdirSync(dirname(place), { recursive: true });
      if (stream === undefined) replace(place, old, chunks);
      else writeAll(stream, chunks);
    }
  } catch (error) {
    throw fileError(path, error);
  }
}

/** Writes a file that is not there yet, whole or not at all. It throws the system's error. */
export function writeNew(path: string, text: string): void {
  withFile(path, "wx", (file) => {
    try {
      writeFileSync(file, text);
      fsyncSync(file);
    } catch (error) {
      rmSync(path, { force: true });
      throw error;
    }
  });
}
