// What a page needs to write a saved response. The file itself is read in response-file.ts, which needs Node.

/** The version of the file's layout, the digests of views included. A change to it needs a migration. */
export const RESPONSE_FORMAT = 1;

/** Decisions as JSON. That has no infinity, and a time that never comes is as good as none. */
export const decisionsAsJson = (decisions: unknown): string =>
  JSON.stringify(decisions, (_, part) => (part === Infinity ? undefined : part));
