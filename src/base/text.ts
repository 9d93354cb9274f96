/** A line that is not blank, trimmed. */
export interface Line {
  readonly number: number;
  readonly text: string;
}

/** Whether a line or cell is a comment. A spreadsheet's #N/A, #DIV/0! or #### is a lost value, not a comment. */
export function isComment(text: string): boolean {
  return text.startsWith("#") && !/^#(#{2,}$|N\/?[AVD]\b|[A-Z][A-Z/0]*[!?])/.test(text);
}

/** "1 row", "2 rows". */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function* eachLine(text: string): Generator<Line> {
  for (let [number, from] = [1, 0]; from < text.length; number++) {
    const end = text.indexOf("\n", from);
    const line = text.slice(from, end < 0 ? text.length : end).trim();
    if (line !== "") yield { number, text: line };
    from = end < 0 ? text.length : end + 1;
  }
}

export const linesOf = (text: string): Line[] => [...eachLine(text)];

/** A number for the eye: whole numbers in full, others to so many digits. */
export function figure(value: number, digits = 7): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "undefined" : value > 0 ? "∞" : "-∞";
  if (Number.isSafeInteger(value)) return String(value);
  const isLong = Math.abs(value) >= 10 ** (digits - 1) && Math.abs(value) < 1e15;
  return String(Number(isLong ? value.toFixed(1) : value.toPrecision(digits)));
}
