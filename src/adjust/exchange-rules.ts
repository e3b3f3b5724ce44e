import type { Contract, Exchange } from "../model/notice.js";
import type { Field, Terms } from "../model/terms.js";
import type { Basis } from "./ratio-rules.js";

/** What decides which rule applies. */
export interface Scope {
  kind?: Contract["kind"];
  currency?: string;
  flex?: boolean;
}

interface Rule<T> extends Scope {
  exchange: Exchange;
  /** The first effective date that it applies to. */
  from?: string;
  value: T;
  basis: Basis;
}

const EUREX_WHOLE_SHARES = "2025-11-14";

/** Each exchange's rules. In each list the first that fits applies. */
const RULES = {
  ratio_decimals: [
    { exchange: "eurex", value: 8, basis: "stated" },
    { exchange: "euronext", from: "2023-01-01", value: 8, basis: "fitted" },
    { exchange: "euronext", value: 8, basis: "assumed" },
  ],
  strike_decimals: [
    { exchange: "eurex", flex: true, value: 4, basis: "assumed" },
    { exchange: "eurex", currency: "GBX", value: 0, basis: "fitted" },
    { exchange: "eurex", value: 2, basis: "fitted" },
    { exchange: "euronext", flex: true, value: 4, basis: "assumed" },
    { exchange: "euronext", currency: "GBX", value: 0, basis: "assumed" },
    { exchange: "euronext", currency: "EUR", value: 2, basis: "fitted" },
    { exchange: "euronext", value: 2, basis: "assumed" },
  ],
  lot_decimals: [
    { exchange: "eurex", kind: "option", from: EUREX_WHOLE_SHARES, value: 0, basis: "stated" },
    { exchange: "eurex", value: 4, basis: "stated" },
    { exchange: "euronext", value: 0, basis: "fitted" },
  ],
  price_decimals: [
    { exchange: "eurex", kind: "dividend_future", from: "2022-03-10", value: 4, basis: "fitted" },
    // The change from 3 decimals came between the last published figure with 3 and the first with 4.
    { exchange: "eurex", kind: "dividend_future", from: "2022-01-01", value: 4, basis: "assumed" },
    { exchange: "eurex", kind: "dividend_future", from: "2019-10-08", value: 3, basis: "assumed" },
    { exchange: "eurex", kind: "dividend_future", value: 3, basis: "fitted" },
    { exchange: "eurex", value: 4, basis: "fitted" },
    { exchange: "euronext", value: 4, basis: "assumed" },
  ],
  /** What makes up for a lot that is no whole number of shares, or was rounded to one. */
  option_remainder: [
    { exchange: "eurex", from: EUREX_WHOLE_SHARES, value: "equalisation", basis: "assumed" },
    { exchange: "eurex", value: "cash_on_exercise", basis: "stated" },
    { exchange: "euronext", value: "equalisation", basis: "assumed" },
  ],
  dividend_restatement: [
    { exchange: "eurex", value: 4, basis: "assumed" },
    { exchange: "euronext", value: 4, basis: "stated" },
  ],
} as const satisfies Record<string, readonly Rule<number | string>[]>;

export type RuleName = keyof typeof RULES;
type ValueOf<Name extends RuleName> = (typeof RULES)[Name][number]["value"] extends number ? number : string;

/** The rule that applies. What the notice says or a person has corrected outranks the exchange's default. */
export function ruleFor<Name extends RuleName>(
  name: Name,
  { exchange, terms }: { exchange: Exchange; terms: Terms },
  scope: Scope = {},
): { value: ValueOf<Name>; basis: Basis } {
  const own = terms[name as Field];
  if (own) return { value: Number(own.value) as ValueOf<Name>, basis: "stated" };
  const day = terms.effective_date?.value ?? "9999";
  const rules: readonly Rule<number | string>[] = RULES[name];
  const rule = rules.find(
    (candidate) =>
      candidate.exchange === exchange &&
      day >= (candidate.from ?? "") &&
      (["kind", "currency", "flex"] as const).every(
        (key) => candidate[key] === undefined || candidate[key] === scope[key],
      ),
  );
  if (!rule) throw new Error(`${exchange} has no rule for ${name}`);
  return { value: rule.value as unknown as ValueOf<Name>, basis: rule.basis };
}
