import { show } from "../simulator/errors.js";
import type { Draft, Format, TextFile } from "../simulator/format.js";

/** The fields of a logged job that the models use. -1 means unknown. */
export interface LoggedJob {
  readonly submitted: number;
  readonly runTime: number;
  readonly requestedTime: number;
  readonly user: number;
}

const FIELDS = 18;

const isRemark = (text: string): boolean => text.startsWith(";") || text.startsWith("#");

function readJobs(file: TextFile): { jobs: LoggedJob[]; lines: number[] } {
  const jobs: LoggedJob[] = [];
  const lines: number[] = [];
  const rows = file.lines.filter(({ text }) => !isRemark(text));
  for (const { number, text } of rows) {
    const words = text.replace(/\s*;.*/, "").split(/\s+/);
    if (words.length !== FIELDS)
      file.fail(number, `a job has ${FIELDS} fields, but this line has ${words.length}`);
    const [submitted, runTime, requestedTime, user] = [2, 4, 9, 12].map((field) => {
      const value = Number(words[field - 1]);
      if (value >= 0 || value === -1) return value;
      return file.fail(
        number,
        `field ${field} must be a number from 0 on, or -1, got ${show(words[field - 1])}`,
      );
    });
    if (submitted < 0 || runTime <= 0) continue;
    jobs.push({ submitted, runTime, requestedTime, user });
    lines.push(number);
  }
  if (jobs.length < rows.length) {
    const why = "their run time is zero or unknown, or their submit time unknown";
    file.warn(`${rows.length - jobs.length} of ${rows.length} jobs are left out: ${why}`);
  }
  return { jobs, lines };
}

/** The Standard Workload Format of the Parallel Workloads Archive. Every job is taken to need one processor. */
export function swfFormat(
  convert: (jobs: readonly LoggedJob[], file: TextFile) => Pick<Draft, "setup" | "requests">,
): Format {
  return {
    name: "swf",
    recognizes(file) {
      const first = file.lines.find(({ text }) => !isRemark(text));
      return file.extension === ".swf" || /^-?[\d.]+(\s+-?[\d.]+){17}$/.test(first?.text ?? "");
    },
    read(file) {
      const { jobs, lines } = readJobs(file);
      return [{ ...convert(jobs, file), lines }];
    },
  };
}

/** For models whose jobs have just a release and a size, which is the run time. */
export const swfTasks = swfFormat((jobs) => ({
  setup: {},
  requests: jobs.map(({ submitted, runTime }) => ({ release: submitted, size: runTime })),
}));
