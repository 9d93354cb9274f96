// What is special about a table that Slurm's sacct has written.
import { type ColumnMap, type Field, type Layout, normalize } from "./columns.js";

const USUAL: Readonly<Record<string, string>> = { release: "submit", size: "elapsed", sizes: "elapsed" };

/** The column of the jobs' names, or -1 for a table from elsewhere. */
function jobColumn(header: readonly string[]): number {
  const headings = header.map(normalize);
  return headings.some((heading) => /^(submit|elapsed(raw)?)$/.test(heading))
    ? headings.findIndex((heading) => /^jobid(raw)?$/.test(heading))
    : -1;
}

/** The columns that stand for the fields which the header does not name. */
export function slurmColumns(header: readonly string[], fields: readonly Field[]): ColumnMap {
  if (jobColumn(header) < 0) return {};
  const headings = header.map(normalize);
  const isNamed = (name: string): boolean =>
    headings.some((heading) => heading.startsWith(name.replace(/s$/, "")));
  return Object.fromEntries(
    fields.flatMap(({ name }) =>
      headings.includes(USUAL[name]) && !isNamed(name) ? [[name, USUAL[name]]] : [],
    ),
  );
}

/** Tells why a row is no job of its own, if it is none. Undefined for any other table. */
export function slurmFilter(
  header: readonly string[],
  layout: Layout,
): ((row: readonly string[]) => string | undefined) | undefined {
  const id = jobColumn(header);
  if (id < 0) return undefined;
  const read = [...layout.values()].flat();
  const elapsed = read.filter((column) => /^elapsed(raw)?$/.test(normalize(header[column])));
  const jobs = new Set<string>();
  return (row) => {
    const [job, step] = (row[id] ?? "").split(".");
    if (step !== undefined && (jobs.has(job) || /^\D/.test(step))) return "a step of a job";
    if (step === undefined) jobs.add(job);
    const hasRun =
      !read.some((column) => /^(Unknown|None)$/.test(row[column])) &&
      !elapsed.some((column) => /^[0:]+$/.test(row[column]));
    return hasRun ? undefined : "a job that has not run";
  };
}
