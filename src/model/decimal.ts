import { Decimal as SharedDecimal } from "decimal.js";

/** A copy of decimal.js with its own settings, so that a program that imports exdate keeps its own. */
export const Decimal = SharedDecimal.clone({
  precision: 50,
  rounding: SharedDecimal.ROUND_HALF_UP,
  toExpNeg: -50,
  toExpPos: 50,
});
export type Decimal = SharedDecimal;

/** Rounds halves up and keeps trailing zeros, as the exchanges print. */
export function rounded(value: Decimal, places: number): string {
  const text = value.toFixed(places);
  return value.isNegative() && !/[1-9]/.test(text) ? text.slice(1) : text;
}

export function printedPlaces(written: string): number {
  return written.split(".")[1]?.length ?? 0;
}
