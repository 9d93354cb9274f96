import { existsSync } from "node:fs";
import { join } from "node:path";
import { wasRead } from "../io/files-read.js";
import { writeWhole } from "../io/write.js";

/** A name of plain letters, with the first number after it that makes it free. */
export function slugOf(name: string, isTaken: (slug: string) => boolean): string {
  const plain = name.toLowerCase().replace(/[^a-z0-9]+/g, "-");
  const stem = plain.slice(0, 80).replace(/^-|-$/g, "") || "part";
  let slug = stem;
  for (let copy = 2; isTaken(slug); copy++) slug = `${stem}-${copy}`;
  return slug;
}

/** A report's figures and tables as files. */
export class Exports {
  private readonly files = new Map<string, () => string>();

  /** Files one thing in several formats, by their endings, and returns the name that they share. */
  add(name: string, formats: Record<string, () => string>): string {
    const stem = slugOf(name, (slug) =>
      Object.keys(formats).some((ending) => this.files.has(`${slug}.${ending}`)),
    );
    for (const [ending, content] of Object.entries(formats)) this.files.set(`${stem}.${ending}`, content);
    return stem;
  }

  write(folder: string): void {
    for (const [file, content] of this.files) {
      // The names are not the user's choice, so one that is an input's gives way.
      let name = file;
      while (existsSync(join(folder, name)) && wasRead(join(folder, name))) name = `exported-${name}`;
      writeWhole(join(folder, name), [content()]);
    }
  }
}
