import { z } from "zod";
import { type Passage, pattern, quoted } from "../document/passage.js";
import { DATE } from "../values/date.js";
import { CURRENCY_CODES, decimalText } from "../values/money.js";
import { NUMBER, readNumber } from "../values/number.js";

export const exchangeRateSchema = quoted(
  z.object({
    rate: decimalText,
    /** The currency that the rate counts, where the text says so: USD in "EUR/USD 1.07" and "1 EUR = 1.07 USD". */
    unitsOf: z.string().optional(),
  }),
);
export type ExchangeRate = z.infer<typeof exchangeRateSchema>;

const CODE = CURRENCY_CODES.join("|");
const CUE = pattern`\b(?:(?:exchange|fx|conversion|currency|ECB(?: reference)?)[ -]{0,2}rate|${CODE} ?/ ?${CODE})\b`;
const RATE = pattern`(?<![\w.,])(?=\d{1,4}[.,]\d)${NUMBER}(?![\w%])`;
const COUNTED = pattern`[/=] ?[\d.,]{0,12} ?(?<code>${CODE})`;

export function readExchangeRate(passage: Passage): ExchangeRate | undefined {
  const rates = passage.all(CUE).flatMap((cue) => {
    const near = passage.sentenceAround(cue, 90).after(cue.end);
    const number = near.masking(near.all(DATE)).first(RATE);
    // The words on the way may start another label.
    if (!number || near.before(number.start).has(/factor|ratio|price|size|dividend of/i)) return [];
    const rate = readNumber(number.text);
    const unitsOf = passage
      .between(cue.start - 9, number.end + 4)
      .first(COUNTED)
      ?.groups.code?.toUpperCase();
    return rate ? [passage.quote({ rate: rate.or ?? rate.value, unitsOf }, { start: cue.start, end: number.end })] : [];
  });
  return rates.at(-1);
}
