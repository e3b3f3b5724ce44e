import type { Passage, Quoted } from "../document/passage.js";
import { readEvents } from "../terms/event.js";
import { readMethod, readOutcome } from "../terms/outcome.js";
import { readTerms } from "../terms/terms.js";
import { Unreadable } from "../unreadable.js";
import { isSameCompany, nameWords } from "../values/company.js";
import { readNewIsin } from "../values/isin.js";
import { readExDate, readLastCumDay, readOpenDate } from "./dates.js";
import { type Heading, readHeadings } from "./heading.js";
import { readIsinTable } from "./isin-table.js";
import { describeProducts, type ProductList, readProductLists } from "./products.js";
import { findResultStart, hasResultHeading, readResult } from "./result.js";
import { readRFactors } from "./result-labels.js";
import { type AdjustmentResult, type EurexRecord, eurexSchema } from "./schema.js";

const FOOTER = /\bMarket Status\b|©/i;

export function isEurexPage(page: Passage): boolean {
  return page.has(/\beurex|\bXEUR\b|\br ?-? ?factor\b|^ ?corporate actions /i) && readHeadings(page).length > 0;
}

/** An event's page on Eurex's site, with or without its result, or a newsboard post. */
export function extractEurexPage(page: Passage): EurexRecord {
  const [heading, ...others] = readHeadings(page);
  if (!heading || (others.some((other) => isNextInList(heading, other)) && !hasResultHeading(page))) {
    throw new Unreadable("skipped", "a list of Eurex's corporate actions; save each event's own page");
  }
  const rest = page.after(heading.end);
  const body = rest.before(rest.first(FOOTER)?.start ?? rest.end);
  const isinTable = readIsinTable(body);
  const resultStart = findResultStart(body);
  const preview = body.before(resultStart ?? body.end);
  const { result, spans = [] } =
    resultStart === undefined ? {} : readResult(body.after(resultStart).masking(isinTable ? [isinTable] : []));

  const expected = readRFactors(preview);
  const prose = body.masking([...spans, ...expected, ...(isinTable ? [isinTable] : [])]);
  const terms = readTerms(prose, prose);
  const [firstWord] = nameWords(heading.company.value);
  const ownIsin = terms.isins.find(
    ({ value }) => value.nearWords.includes(firstWord ?? "") && !value.nearWords.includes("new"),
  );
  const isin = isinTable?.isin ?? (ownIsin && { ...ownIsin, value: ownIsin.value.isin });
  const lastExpected = expected.at(-1);

  return eurexSchema.parse({
    exchange: "eurex",
    layout: heading.isNewsboard ? "newsboard" : "event_page",
    headingDate: heading.date,
    effectiveDate: readExDate(prose),
    effectiveDateOpen: readOpenDate(prose),
    lastCumTradingDay: readLastCumDay(prose),
    company: heading.company,
    isin,
    newIsin: isinTable?.newIsin ?? readNewIsin(prose, isin?.value),
    corporateAction: heading.event.quote(heading.event.text),
    events: readEvents(heading.event),
    ruleSections: [],
    products: describeProducts([...readProductLists(prose), ...productsOf(result, isinTable?.codes ?? [])], prose),
    terms: { ...terms, isCutShort: terms.isCutShort && !result },
    method: readMethod(prose),
    formula: [],
    expectedRFactor: lastExpected && { ...lastExpected, value: lastExpected.value.rFactor },
    result,
    outcome: readOutcome(prose),
  });
}

function isNextInList(first: Heading, other: Heading): boolean {
  const isTitle =
    other.event.text.length < 70 && !other.event.has(/\.$/) && !isSameCompany(first.company.value, other.company.value);
  return isTitle && other.date.start >= first.end && other.date.start - first.end < 30;
}

/** The products that only the tables name. Eurex's codes for dividend futures have a digit second: "A2BC". */
function productsOf(
  result: AdjustmentResult | undefined,
  listed: Quoted<string>[],
): Pick<ProductList, "kind" | "codes">[] {
  const inFigures = (result?.figures ?? []).flatMap(({ value, ...place }) =>
    value.contract ? [{ code: { ...place, value: value.contract }, kind: value.contractKind }] : [],
  );
  const idle = (result?.withoutOpenInterest ?? []).map((code) => ({ code, kind: "future" as const }));
  const known = [...inFigures.filter(({ kind }) => kind), ...idle];
  const unknown = [...inFigures.map(({ code }) => code), ...listed].map((code) => ({
    code,
    kind: /^\w{3}[F-Z]$/.test(code.value) || /^\w\d\w\w$/.test(code.value) ? "future" : "option",
  }));
  return [...known, ...unknown].map(({ code, kind }) => ({
    codes: [code],
    kind:
      kind === "option"
        ? "option"
        : /^\w\d[A-Z][A-Z\d]$/.test(code.value) && !/[FG]$/.test(code.value)
          ? "dividend_future"
          : "future",
  }));
}
