// Numbers as they stand in a paper: sqrt(3), (1 + √5)/2, e/(e − 1). Nothing is ever run as code.
import { PHI } from "./constants.js";
import { rootNear } from "./roots.js";

/** A part of an expression, as a function of the x of an enclosing `root`. */
type Term = (x: number) => number;

const CONSTANTS = new Map(Object.entries({ phi: PHI, φ: PHI, pi: Math.PI, π: Math.PI, e: Math.E }));
const FUNCTIONS = new Map(
  Object.entries({ sqrt: Math.sqrt, cbrt: Math.cbrt, exp: Math.exp, ln: Math.log, log2: Math.log2 }),
);

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z][a-z\d]*|\*\*|\S/g;
const SPELLINGS: Readonly<Record<string, string>> = { "−": "-", "·": "*", "×": "*", "**": "^" };

/** A range or a date, such as 1-5 or 01/02/2024, is not meant as a sum or a quotient. */
const NO_ARITHMETIC = /^\d+(-\d+)+$|^\d+\/\d+\/\d+$/;
const MAX_LENGTH = 300;

class Malformed extends Error {}

class Parser {
  private at = 0;

  constructor(private readonly tokens: readonly string[]) {}

  whole(): Term {
    const term = this.sum();
    if (this.at < this.tokens.length) throw new Malformed();
    return term;
  }

  private takes(token: string): boolean {
    const isNext = this.tokens[this.at] === token;
    if (isNext) this.at++;
    return isNext;
  }

  private sumBefore(closing: string): Term {
    const term = this.sum();
    if (!this.takes(closing)) throw new Malformed();
    return term;
  }

  private sum(): Term {
    let term = this.product();
    for (;;) {
      const sign = this.takes("+") ? 1 : this.takes("-") ? -1 : 0;
      if (sign === 0) return term;
      const [left, right] = [term, this.product()];
      term = (x) => left(x) + sign * right(x);
    }
  }

  private product(): Term {
    let term = this.signed();
    for (;;) {
      const divides = this.takes("/");
      if (!divides && !this.takes("*")) return term;
      const [left, right] = [term, this.signed()];
      term = divides ? (x) => left(x) / right(x) : (x) => left(x) * right(x);
    }
  }

  /** A factor without a sign of multiplication binds closely, so 1/2√2 is 1/(2√2). */
  private signed(): Term {
    if (this.takes("+")) return this.signed();
    const isNegated = this.takes("-");
    const left = isNegated ? () => -1 : this.power();
    if (!isNegated && !/^([√(φπ]|(?!e$)[a-z])/.test(this.tokens[this.at] ?? "")) return left;
    const right = this.signed();
    return (x) => left(x) * right(x);
  }

  private power(): Term {
    const base = this.atom();
    if (!this.takes("^")) return base;
    const sign = this.takes("-") ? -1 : 1;
    const exponent = this.power();
    return (x) => base(x) ** (sign * exponent(x));
  }

  private atom(): Term {
    const token = this.tokens[this.at++] ?? "";
    const number = /^\.?\d/.test(token) ? Number(token) : CONSTANTS.get(token);
    if (number !== undefined) return () => number;
    if (token === "x") return (x) => x;
    if (token === "(") return this.sumBefore(")");
    if (token === "root" && this.takes("(")) {
      const [polynomial, near] = [this.sumBefore(","), this.sumBefore(")")];
      const root = rootNear(polynomial, near(Number.NaN));
      return () => root;
    }
    const apply = token === "√" ? Math.sqrt : this.tokens[this.at] === "(" && FUNCTIONS.get(token);
    if (!apply) throw new Malformed();
    const argument = this.atom();
    return (x) => apply(argument(x));
  }
}

/** The value of an expression. Undefined if the text is none, or its value is no finite number. */
export function valueOfExpression(text: string): number | undefined {
  if (text.length > MAX_LENGTH || NO_ARITHMETIC.test(text.trim())) return undefined;
  const tokens = text.toLowerCase().match(TOKEN) ?? [];
  try {
    const value = new Parser(
      tokens.map((token) => (Object.hasOwn(SPELLINGS, token) ? SPELLINGS[token] : token)),
    ).whole()(Number.NaN);
    return Number.isFinite(value) ? value : undefined;
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}
