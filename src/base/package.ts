// Where this package's own files are. The build keeps shared code one folder deep, as this file is, so both find the same.

/** The folder of the code that is running: dist/, or src/. */
export const CODE = new URL("..", import.meta.url);

/** A file that a thread or a process of its own runs, such as "tools/search/worker.js". */
export const codeFile = (path: string): URL => new URL(path, CODE);
