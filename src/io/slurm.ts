// What is special about a table that Slurm's sacct has written.
import { show } from "../simulator/errors.js";
import { type ColumnMap, type Field, type Layout, normalize } from "./columns.js";

const STEP = "a step of a job";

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

export const isFromSlurm = (header: readonly string[]): boolean => jobColumn(header) >= 0;

/** The columns that are empty for a step of a job, and never for a job. */
const OF_JOBS_ONLY = /^(partition|user|timelimit|qos)$/;

/** Tells why a row is no job of its own, if it is none. `fail` is for one that leaves that open. Undefined for any other table. */
export function slurmFilter(
  header: readonly string[],
  layout: Layout,
): ((row: readonly string[], fail: (cause: string) => never) => string | undefined) | undefined {
  const id = jobColumn(header);
  if (id < 0) return undefined;
  const headings = header.map(normalize);
  const [name, telling] = [
    headings.indexOf("jobname"),
    headings.findIndex((heading) => OF_JOBS_ONLY.test(heading)),
  ];
  const read = [...layout.values()].flat();
  const elapsed = read.filter((column) => /^elapsed(raw)?$/.test(normalize(header[column])));
  const jobs = new Set<string>();
  return (row, fail) => {
    const [job, step] = (row[id] ?? "").split(".");
    if (step !== undefined && (jobs.has(job) || /^\D/.test(step) || step.endsWith("+"))) return STEP;
    // A column of fixed width cuts a long id with a +, and the dot of a step goes with the rest.
    if (step === undefined && job.endsWith("+")) {
      if (telling >= 0 ? row[telling] === "" : /^(batch|extern)$/.test(row[name] ?? "")) return STEP;
      if (telling < 0)
        fail(
          `the id ${show(job)} is cut short, so this may be a job or a step of one: run sacct with --parsable2, or with --allocations and JobID%30`,
        );
    }
    if (step === undefined) jobs.add(job);
    const hasRun =
      !read.some((column) => /^(Unknown|None)$/.test(row[column])) &&
      !elapsed.some((column) => /^[0:]+$/.test(row[column]));
    return hasRun ? undefined : "a job that has not run";
  };
}
