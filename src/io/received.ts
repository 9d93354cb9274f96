import { decodeText, encodingOf, MAX_FILE_BYTES, tooLarge } from "./text-file.js";

const [LINE_FEED, RETURN] = [10, 13];

/** The bytes of a text that is still arriving, which can be read up to the end of any line. */
export class Received {
  private bytes = Buffer.alloc(0);
  private size = 0;
  /** Where each line ends. */
  private readonly ends: number[] = [];
  /** The bytes before this have been searched for line ends. */
  private searched = 0;
  private previous = 0;

  constructor(private readonly name: string) {}

  /** The lines that are complete. */
  get lines(): number {
    return this.ends.length;
  }

  get endsInLine(): boolean {
    return this.size > (this.ends.at(-1) ?? 0);
  }

  add(chunk: Uint8Array | string): void {
    const more = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
    const size = this.size + more.length;
    if (size > MAX_FILE_BYTES) throw tooLarge(this.name);
    if (size > this.bytes.length)
      this.bytes = Buffer.concat([this.bytes], Math.min(2 * size, MAX_FILE_BYTES));
    this.bytes.set(more, this.size);
    this.size = size;
    this.findEnds();
  }

  /** The first so many lines. */
  text(lines: number): string {
    return decodeText(this.name, this.slice(0, lines));
  }

  /** The first `head` lines, and then those after the first `from`. */
  excerpt(head: number, from: number): string {
    return decodeText(
      this.name,
      Buffer.concat([this.slice(0, Math.min(head, from)), this.slice(from, this.lines)]),
    );
  }

  /** All of it, with a last line that has no end. */
  get whole(): string {
    return decodeText(this.name, this.bytes.subarray(0, this.size));
  }

  private slice(from: number, to: number): Buffer {
    return this.bytes.subarray(this.ends[from - 1] ?? 0, this.ends[to - 1] ?? 0);
  }

  private findEnds(): void {
    const { bytes, ends, size } = this;
    const start = bytes.subarray(0, Math.min(size, 4));
    // A wide encoding shows in the first four bytes. A zero or a byte-order mark among fewer says that it may be one.
    if (size < 2 || (size < 4 && start.some((byte) => byte === 0 || byte >= 0xfe))) return;
    const [, bits = "8", order] = /^utf(16|32)(..)$/.exec(encodingOf(start)) ?? [];
    const width = Number(bits) / 8;
    for (; this.searched + width <= size; this.searched += width) {
      const at = this.searched;
      const letter = order === "be" ? bytes.readUIntBE(at, width) : bytes.readUIntLE(at, width);
      if (letter === LINE_FEED && this.previous === RETURN) ends.pop();
      if (letter === LINE_FEED || letter === RETURN) ends.push(at + width);
      this.previous = letter;
    }
  }
}
