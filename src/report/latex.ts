import { type Column, tabulate } from "./format.js";

const COMMANDS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "\\texttt{\\char34}",
  "`": "\\textasciigrave{}",
  "−": "$-$",
};

/** Symbols that the project's own texts use, and that pdfLaTeX does not know as characters. */
const MATH: Record<string, string> = {
  "∞": "\\infty",
  "≤": "\\le",
  "≥": "\\ge",
  "√": "\\surd",
  φ: "\\varphi",
  ε: "\\varepsilon",
  α: "\\alpha",
  ρ: "\\rho",
  γ: "\\gamma",
  Δ: "\\Delta",
  Ω: "\\Omega",
  Θ: "\\Theta",
  ℓ: "\\ell",
  "₂": "{}_2",
  "⌊": "\\lfloor",
  "⌋": "\\rfloor",
  "⌈": "\\lceil",
  "⌉": "\\rceil",
};

export function escapeLatex(text: string): string {
  // The brackets and the star would be taken for options of the \\ that ends the line before.
  return text
    .replace(/./gu, (sign) => {
      if ("#$%&_{}".includes(sign)) return `\\${sign}`;
      if ("[]*".includes(sign)) return `{${sign}}`;
      return COMMANDS[sign] ?? (MATH[sign] ? `$${MATH[sign]}$` : sign);
    })
    .replace(/-(?=-)/g, "-{}");
}

/** A tabular that needs no package. */
export function toLatex<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): string {
  const { lines, right } = tabulate(rows, columns);
  const [head, ...body] = lines.map((line) => `${line.map(escapeLatex).join(" & ")} \\\\`);
  const begin = `\\begin{tabular}{${right.map((isRight) => (isRight ? "r" : "l")).join("")}}`;
  return `${[begin, "\\hline", head, "\\hline", ...body, "\\hline", "\\end{tabular}"].join("\n")}\n`;
}
