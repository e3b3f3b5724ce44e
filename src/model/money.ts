import { Decimal } from "./decimal.js";

export interface Money {
  amount: Decimal;
  currency: string | undefined;
}

const PENCE_PER_POUND = 100;

// No currency is worth twenty pounds, so a rate below this counts units per penny.
const LOWEST_RATE_PER_POUND = "0.05";

/**
 * An amount in another currency, unrounded, or undefined where that takes a rate and there is none.
 * `rate` counts units of the amount's currency per unit of the target's; pounds stand in for pence on either side.
 */
export function convert({ amount, currency }: Money, target: string | undefined, rate?: string): Decimal | undefined {
  if (currency === target || currency === undefined || target === undefined) return amount;
  const major = currency === "GBX" ? amount.div(PENCE_PER_POUND) : amount;
  const toTarget = (value: Decimal): Decimal => (target === "GBX" ? value.times(PENCE_PER_POUND) : value);
  if (isSterling(currency) && isSterling(target)) return toTarget(major);
  if (rate === undefined) return undefined;
  const isPerPenny = target === "GBX" && new Decimal(rate).lt(LOWEST_RATE_PER_POUND);
  return isPerPenny ? major.div(rate) : toTarget(major.div(rate));
}

function isSterling(currency: string): boolean {
  return currency === "GBP" || currency === "GBX";
}
