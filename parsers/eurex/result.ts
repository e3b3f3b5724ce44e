import type { Passage, Span } from "../document/passage.js";
import { readFigures } from "./figures.js";
import { readClosingPrices, readRFactors, readWithoutOpenInterest } from "./result-labels.js";
import type { AdjustmentResult } from "./schema.js";

// "Adjustment result:", "adjustment results", "Result of the adjustment", but not "will result in an adjustment"
const RESULT_HEADING =
  /\badj[a-z]{4,8}[ -]?(?:res[a-z]{2,4}|outcomes?)\b(?! (?:in|from|will|are|is)\b)|(?<!\b(?:a|the) )\b(?:results?|outcome) of (?:the )?adjustment|\b(?:results?|outcome) ?:/i;

const FULL_R_FACTOR = /\.\d{8}/;

/** Where the result starts: at its heading or, on a page without one, at its first label. */
export function findResultStart(body: Passage): number | undefined {
  const isLabel = ({ start, quote }: { start: number; quote: string }): boolean =>
    /[:=]/.test(quote) || (body.startsCell(start) && /^[A-Z]/.test(quote) && !/\b(?:of|is|be)\b/.test(quote));
  const starts = [
    body.first(RESULT_HEADING),
    readClosingPrices(body).find(isLabel),
    readRFactors(body).find(isLabel),
    body.first(/\badjusted (?:contract sizes?|series|exercise prices|strikes?)\b[^.]{0,80}?\d ?(?:[-=]+>|→)/i),
  ].flatMap((span) => (span ? [span.start] : []));
  // A label may have the company's name before it.
  return starts.length > 0 ? body.lineAround(Math.min(...starts), 30).start : undefined;
}

/** The published result, and the spans that hold it, so that the terms are not looked for there. */
export function readResult(passage: Passage): { result: AdjustmentResult; spans: Span[] } {
  const closingPrices = readClosingPrices(passage).slice(0, 10);
  const rFactors = readRFactors(passage).slice(0, 10);
  const idle = readWithoutOpenInterest(passage);
  const labelled = [...closingPrices, ...rFactors];
  const { figures, unread } = readFigures(passage.masking([...labelled, ...idle.sentences]));

  // A value in which the file stops may have lost digits.
  const isWhole = (span: Span): boolean => !passage.isCutAt(span.end);
  const result = {
    closingPrices: closingPrices.filter(isWhole),
    rFactors: rFactors.filter((factor) => isWhole(factor) || FULL_R_FACTOR.test(factor.value.rFactor)),
    figures: figures.filter((figure) => isWhole(figure) || figure.value.oldValue.length > 0),
    withoutOpenInterest: idle.codes,
  };
  const kept = new Set<Span>([...result.closingPrices, ...result.rFactors, ...result.figures]);
  const cut = [...labelled, ...figures]
    .filter((span) => !kept.has(span))
    .map((span) => passage.quote(true as const, span));
  return { result: { ...result, unread: [...cut, ...unread].slice(0, 20) }, spans: [...labelled, ...figures] };
}
