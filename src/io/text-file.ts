// Some problems read files that their setup names, and problems also run in a page. So Node's modules are asked for only when needed.

import { InputError } from "../simulator/errors.js";
import { noteRead } from "./files-read.js";

/** The largest input file. A JavaScript string cannot be much longer. */
export const MAX_FILE_BYTES = 400 * 2 ** 20;

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: "no such file or folder",
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "a part of the path is no folder",
  EEXIST: "a file is in the way",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be too large",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its links lead in a circle",
};

/** A failure of the file system as an error about `path`. */
export function fileError(path: string, error: unknown): unknown {
  const { code, message } = error as NodeJS.ErrnoException;
  return code ? new InputError(`${path}: ${SYSTEM_ERRORS[code] ?? message}`) : error;
}

export const tooLarge = (path: string, state = ""): InputError =>
  new InputError(`${path}: ${state}larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`);

/** Reads in chunks, because a pipe or a device does not tell its size. "-" is standard input. */
function readBytes(path: string): Buffer {
  const { closeSync, fstatSync, openSync, readSync } = process.getBuiltinModule("node:fs");
  const file = path === "-" ? 0 : openSync(path, "r");
  try {
    const stats = fstatSync(file, { bigint: true });
    const size = Number(stats.size);
    if (size > MAX_FILE_BYTES) throw tooLarge(path);
    const chunks: Buffer[] = [];
    for (let total = 0; total <= MAX_FILE_BYTES; ) {
      const chunk = Buffer.allocUnsafe(Math.max(size - total, 65_536));
      const length = readSync(file, chunk);
      if (length === 0) {
        const bytes = chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
        noteRead(stats, bytes);
        return bytes;
      }
      chunks.push(chunk.subarray(0, length));
      total += length;
    }
    throw tooLarge(path);
  } finally {
    if (file !== 0) closeSync(file);
  }
}

export function encodingOf(bytes: Buffer): string {
  const start = bytes.subarray(0, 4).toString("hex");
  if (/^(fffe|..00)0000$/.test(start)) return "utf32le";
  if (/^0000(feff|00..)$/.test(start)) return "utf32be";
  // Without a byte-order mark, UTF-16 still shows in the zero byte of the first ASCII character.
  if (/^(fffe|..00)/.test(start)) return "utf16le";
  if (/^(feff|00)/.test(start)) return "utf16be";
  // Data are ASCII in every code page, so a wrong guess can only garble a name or a comment.
  return process.getBuiltinModule("node:buffer").isUtf8(bytes) ? "utf8" : "windows1252";
}

function unpack(path: string, bytes: Buffer): Buffer {
  try {
    return process.getBuiltinModule("node:zlib").gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === "ERR_BUFFER_TOO_LARGE"
      ? tooLarge(path, "unpacked, it is ")
      : new InputError(`${path}: it is compressed with gzip, but damaged: ${message}`);
  }
}

/** What a file's name says that it holds: the ending in lower case, before any ".gz". */
export const extensionOf = (path: string): string =>
  process.getBuiltinModule("node:path").extname(path.replace(/\.gz$/i, "")).toLowerCase();

function transcode(bytes: Buffer, encoding: string): string {
  const { createRequire } = process.getBuiltinModule("node:module");
  const iconv: typeof import("iconv-lite") = createRequire(import.meta.url)("iconv-lite");
  return iconv.decode(bytes, encoding);
}

/** A text file in any usual encoding, without its byte-order mark and with "\n" for every line end. */
export function readText(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readBytes(path);
  } catch (error) {
    throw fileError(path, error);
  }
  return decodeText(path, bytes);
}

/** The same for a file's bytes. */
export function decodeText(path: string, stored: Buffer): string {
  const bytes = stored[0] === 0x1f && stored[1] === 0x8b ? unpack(path, stored) : stored;
  const start = bytes.subarray(0, 4).toString("hex");
  if (/^(425a683.|fd377a58|28b52ffd)$/.test(start))
    throw new InputError(`${path}: it is compressed, and not with gzip; unpack it first`);
  if (start === "504b0304" || start === "d0cf11e0") {
    throw new InputError(`${path}: it is a workbook or an archive; save the data as CSV`);
  }
  const encoding = encodingOf(bytes);
  const text = encoding === "utf8" ? bytes.toString() : transcode(bytes, encoding);
  if (text.includes("\0")) throw new InputError(`${path}: it is not a text file`);
  // U+001A is the end-of-file mark of old DOS programs.
  const whole = text.endsWith("\u001a") ? text.slice(0, -1) : text;
  return whole.replaceAll("\ufeff", "").replace(/\r\r?\n|\r/g, "\n");
}
