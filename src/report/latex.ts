import { printable } from "./format.js";

/** Pairs of a sign and its command, from "sign command sign command …". */
function tableOf(text: string, around = (command: string): string => command): [string, string][] {
  return [...text.matchAll(/(\S+) (\S+)/g)].map(([, sign, command]) => [sign, around(command)]);
}

const GREEK =
  "α alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ varphi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega";
const SYMBOLS =
  "∞ infty ≤ le ≥ ge ≠ ne ≈ approx √ surd ℓ ell ⌊ lfloor ⌋ rfloor ⌈ lceil ⌉ rceil · cdot × times ± pm ▲ triangle ▼ bigtriangledown → rightarrow ∈ in";

/** What pdfLaTeX would take for a command, or does not know as a character. */
const COMMANDS = new Map([
  ...tableOf(
    "\\ textbackslash ~ textasciitilde ^ textasciicircum < textless > textgreater | textbar ` textasciigrave … ldots – textendash — textemdash ‘ textquoteleft ’ textquoteright “ textquotedblleft ” textquotedblright ß ss ø o Ø O ł l Ł L æ ae Æ AE œ oe ı i",
    (command) => `\\${command}{}`,
  ),
  ...tableOf(`${GREEK} ${SYMBOLS}`, (command) => `\\ensuremath{\\${command}}`),
  ...tableOf(
    "− - ½ \\frac12 ¼ \\frac14 ¾ \\frac34 ⁿ {}^n ˣ {}^x ᵏ {}^k ᵐ {}^m ⁻ {}^-",
    (math) => `\\ensuremath{${math}}`,
  ),
  ...[..."⁰¹²³⁴⁵⁶⁷⁸⁹"].map((sign, digit): [string, string] => [sign, `\\ensuremath{{}^${digit}}`]),
  ...[..."₀₁₂₃₄₅₆₇₈₉"].map((sign, digit): [string, string] => [sign, `\\ensuremath{{}_${digit}}`]),
  ['"', "\\texttt{\\char34}"],
]);

/** The accents that every font encoding has, by their combining signs. */
const ACCENTS = new Map(
  tableOf(
    "\u0300 ` \u0301 ' \u0302 ^ \u0303 ~ \u0304 = \u0306 u \u0307 . \u0308 \" \u030a r \u030b H \u030c v \u0327 c",
  ),
);

function escapeSign(sign: string): string {
  if ("#$%&_{}".includes(sign)) return `\\${sign}`;
  // These would be taken for options of the \\ that ends the line before.
  if ("[]*".includes(sign)) return `{${sign}}`;
  const known = COMMANDS.get(sign);
  if (known !== undefined || sign <= "~") return known ?? sign;
  const [letter, accent, ...more] = sign.normalize("NFD");
  if (/^[a-z]$/i.test(letter) && ACCENTS.has(accent) && more.length === 0)
    return `\\${ACCENTS.get(accent)}{${letter}}`;
  return `{[}U+${(sign.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0")}{]}`;
}

/** A root reaches over a bracket, a number or a word, with a logarithm's argument. */
const ROOT = /√(?:\(([^()√]+)\)|(\d+(?:\.\d+)?|log₂?(?:\([^()√]*\)| \p{L})|\p{L}+))|./gu;

/** Any text as itself. A sign that pdfLaTeX cannot set is given by its code point. */
export function escapeLatex(text: string): string {
  return printable(text.normalize())
    .replace(/[\u2028\u2029]/g, " ")
    .replace(ROOT, (sign, bracket?: string, word = bracket) =>
      word === undefined
        ? escapeSign(sign)
        : `\\ensuremath{\\sqrt{\\mbox{${escapeLatex(word)}}}}`.replace(/\\mbox\{([\d.]+)\}/, "$1"),
    )
    .replace(/-(?=-)/g, "-{}");
}
