import type { Calculation } from "../model/action.js";
import { Decimal } from "../model/decimal.js";
import { convert } from "../model/money.js";
import { describeTerm, type Field, SHARE_FIELDS, type Terms } from "../model/terms.js";
import { evaluate } from "./evaluate.js";
import { type RatioRule, type RatioSymbol, SYMBOLS } from "./ratio-rules.js";

export type Working =
  | { kind: "ratio"; ratio: Decimal; values: Map<string, Decimal> }
  /** The right is worth nothing, so nothing is adjusted. */
  | { kind: "no_value"; values: Map<string, Decimal> }
  | { kind: "implausible"; values: Map<string, Decimal> }
  | { kind: "missing"; fields: Field[] }
  | { kind: "needs_rate"; currency: string };

// Divisions are carried to 50 digits. Dropping the last ten lets an exact half round up even after one of them.
const TRUSTED_DIGITS = 40;

/** The unrounded ratio. The closes are the terms `cum_price` and `other_price`, and amounts go into the first's currency. */
export function workOutRatio(rule: RatioRule, terms: Terms): Working {
  const isMissing = (field: Field): boolean =>
    terms[field] === undefined ||
    ((SHARE_FIELDS as readonly Field[]).includes(field) && !/[1-9]/.test(terms[field].value));
  const fields = rule.symbols.map((symbol) => SYMBOLS[symbol].field).filter(isMissing);
  if (fields.length > 0) return { kind: "missing", fields };

  const values = new Map<string, Decimal>();
  for (const symbol of rule.symbols) {
    const { value = "", currency } = terms[SYMBOLS[symbol].field] ?? {};
    const converted = convert(
      { amount: new Decimal(value), currency },
      terms.cum_price?.currency,
      terms.fx_rate?.value,
    );
    if (!converted) return { kind: "needs_rate", currency: currency ?? "" };
    values.set(symbol, converted);
  }
  const valueOf = (name: string): Decimal => values.get(name) ?? new Decimal(0);
  for (const { name, expression } of rule.steps) values.set(name, evaluate(expression, { name: valueOf }));

  const ratio = valueOf("R").toSignificantDigits(TRUSTED_DIGITS);
  if (values.has("V") && valueOf("V").lte(0)) return { kind: "no_value", values };
  // A close below the dividends makes both halves of the fraction negative, and the ratio positive again.
  const isBelowDividend = values.has("d") && valueOf("P").lte(valueOf("d"));
  return ratio.isFinite() && ratio.gt(0) && !isBelowDividend
    ? { kind: "ratio", ratio, values }
    : { kind: "implausible", values };
}

const SHOWN_DIGITS = 12;

function shown(value: Decimal): string {
  const short = value.toSignificantDigits(SHOWN_DIGITS, Decimal.ROUND_DOWN);
  return value.toSignificantDigits(TRUSTED_DIGITS).eq(short) ? short.toString() : `${short.toString()}…`;
}

/** The rule laid out for a reader, with its numbers as far as they are known. */
export function layOut(rule: RatioRule, terms: Terms, working: Working): Calculation {
  const values = "values" in working ? working.values : undefined;
  const input = (symbol: RatioSymbol): string => {
    const term = terms[SYMBOLS[symbol].field];
    const used = values?.get(symbol);
    if (!term) return "not known yet";
    const converted =
      used && !used.eq(term.value) && describeTerm({ value: shown(used), currency: terms.cum_price?.currency });
    return converted ? `${describeTerm(term)} = ${converted}` : describeTerm(term);
  };
  const numberOf = (name: string): string => shown(values?.get(name) ?? new Decimal(NaN));
  return {
    inputs: rule.symbols.map((symbol) => ({ symbol, meaning: SYMBOLS[symbol].meaning, value: input(symbol) })),
    steps: rule.steps.map(({ name, formula }) =>
      values
        ? { name, formula, numbers: formula.replace(/[A-Za-z]/g, numberOf), result: numberOf(name) }
        : { name, formula },
    ),
  };
}
