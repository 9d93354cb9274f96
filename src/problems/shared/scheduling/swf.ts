import { show } from "../../../simulator/errors.js";
import type { Draft, Format, TextFile } from "../../../simulator/parts/format.js";
import { findLine } from "../../../simulator/parts/format.js";

/** The fields of a logged job that the models use. -1 means unknown. */
export interface LoggedJob {
  readonly submitted: number;
  readonly runTime: number;
  readonly requestedTime: number;
  /** Equal for the jobs of one user. */
  readonly user: number;
}

const FIELDS = 18;

const isRemark = (text: string): boolean => text.startsWith(";") || text.startsWith("#");

/** These values of the status mark one stretch of a job that was preempted. */
const isPart = (status: string): boolean => ["2", "3", "4"].includes(status);

interface LogEntry extends LoggedJob {
  readonly id: string;
  readonly line: number;
  readonly isPart: boolean;
}

function readEntries(file: TextFile): LogEntry[] {
  const entries: LogEntry[] = [];
  // Some logs name their users.
  const users = new Map<string, number>();
  for (const { number: line, text } of file.lines) {
    if (isRemark(text)) continue;
    const words = text.replace(/\s*;.*/, "").split(/\s+/);
    const garbled = [2, 4].find((field) => !Number.isFinite(Number(words[field - 1])));
    if (words.length < FIELDS)
      file.reject(line, `a job has ${FIELDS} fields, but this line has ${words.length}`);
    else if (garbled) file.reject(line, `field ${garbled} must be a number, got ${show(words[garbled - 1])}`);
    else if (
      words.length % FIELDS === 0 &&
      words.length > FIELDS &&
      Number(words[FIELDS]) === Number(words[0]) + 1
    )
      file.reject(line, "two jobs share this line");
    else {
      const [submitted, runTime, requested] = [2, 4, 9].map((field) => Number(words[field - 1]));
      if (!users.has(words[11])) users.set(words[11], users.size);
      const [requestedTime, user] = [requested >= 0 ? requested : -1, users.get(words[11]) as number];
      entries.push({
        id: words[0],
        line,
        isPart: isPart(words[10]),
        submitted,
        runTime,
        requestedTime,
        user,
      });
    }
  }
  return entries;
}

/** One entry for each job. A job's parts give way to its summary; where it has none, they are added up. */
function joinParts(entries: readonly LogEntry[], file: TextFile): readonly LogEntry[] {
  if (!entries.some(({ isPart }) => isPart)) return entries;
  const summarised = new Set(entries.filter(({ isPart }) => !isPart).map(({ id }) => id));
  const joined: LogEntry[] = [];
  const indexes = new Map<string, number>();
  for (const entry of entries) {
    const index = indexes.get(entry.id);
    if (!entry.isPart) joined.push(entry);
    else if (index !== undefined)
      joined[index] = {
        ...joined[index],
        runTime: Math.max(joined[index].runTime, 0) + Math.max(entry.runTime, 0),
      };
    else if (!summarised.has(entry.id)) indexes.set(entry.id, joined.push(entry) - 1);
  }
  const parts = entries.length - joined.length;
  if (parts > 0)
    file.warn(
      `${parts} of ${entries.length} lines are parts of a preempted job, which counts once, with all its run time`,
    );
  return joined;
}

function readJobs(file: TextFile): readonly LogEntry[] {
  const all = joinParts(readEntries(file), file);
  const jobs = all.filter(({ submitted, runTime }) => submitted >= 0 && runTime > 0);
  if (jobs.length < all.length) {
    const why = "their run time is zero, negative or unknown, or their submit time negative or unknown";
    file.warn(`${all.length - jobs.length} of ${all.length} jobs are left out: ${why}`);
  }
  return jobs;
}

/** The Standard Workload Format of the Parallel Workloads Archive. Every job is taken to need one processor. */
export function swfFormat(
  convert: (jobs: readonly LoggedJob[], file: TextFile) => Pick<Draft, "setup" | "requests">,
): Format {
  return {
    name: "swf",
    recognizes(file) {
      const first = findLine(file, ({ text }) => !isRemark(text));
      return file.extension === ".swf" || /^-?[\d.]+(\s+-?[\d.]+){17}(\s|$)/.test(first?.text ?? "");
    },
    read(file) {
      const jobs = readJobs(file);
      return [{ ...convert(jobs, file), lines: jobs.map(({ line }) => line) }];
    },
  };
}

/** For models whose jobs have just a release and a size, which is the run time. */
export const swfTasks = swfFormat((jobs) => ({
  setup: {},
  requests: jobs.map(({ submitted, runTime }) => ({ release: submitted, size: runTime })),
}));
