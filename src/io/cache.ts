// A folder for what can be made again. It holds code that will be run, so it is only used if nobody else can write to it.
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { digestOf } from "./files-read.js";

const KEPT_DAYS = 30;

export class Cache {
  private isTidy = false;

  private constructor(private readonly folder: string) {}

  /** Undefined if it is turned off, cannot be made, or is not private. */
  static open(): Cache | undefined {
    const { HINDSIGHT_CACHE: chosen, XDG_CACHE_HOME: caches } = process.env;
    if (chosen === "off") return undefined;
    try {
      const folder = chosen || join(caches || join(homedir(), ".cache"), "hindsight");
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      const { uid, mode } = statSync(folder);
      const isPrivate = !process.getuid || (uid === process.getuid() && (mode & 0o022) === 0);
      return isPrivate ? new Cache(realpathSync(folder)) : undefined;
    } catch {
      return undefined;
    }
  }

  /** The text that was made for a key. One that has been damaged is made again. */
  async remember(key: string, make: () => Promise<string>): Promise<string> {
    const name = `${digestOf(key)}.txt`;
    const stored = this.read(name);
    const text = stored.slice(stored.indexOf("\n") + 1);
    if (stored.startsWith(`${digestOf(text)}\n`)) return text;
    const made = await make();
    this.write(name, `${digestOf(made)}\n${made}`);
    return made;
  }

  /** The path of a file that holds exactly this module. */
  moduleWith(code: string): string {
    const name = `${digestOf(code)}.mjs`;
    if (this.read(name) !== code) this.write(name, code);
    return join(this.folder, name);
  }

  private read(name: string): string {
    try {
      return readFileSync(join(this.folder, name), "utf8");
    } catch {
      return "";
    }
  }

  /** Another process sees all of a file, or nothing. */
  private write(name: string, text: string): void {
    this.tidy();
    const draft = join(this.folder, `${digestOf(crypto.randomUUID())}.tmp`);
    writeFileSync(draft, text, { mode: 0o600 });
    renameSync(draft, join(this.folder, name));
  }

  private tidy(): void {
    if (this.isTidy) return;
    this.isTidy = true;
    for (const name of readdirSync(this.folder).filter((each) =>
      /^[0-9a-f]{64}\.(txt|mjs|tmp)$/.test(each),
    )) {
      const path = join(this.folder, name);
      const written = lstatSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (Date.now() - written > KEPT_DAYS * 86_400_000) rmSync(path, { force: true });
    }
  }
}
