import type { Passage, Quoted, Span } from "../document/passage.js";
import { findCodes } from "../values/codes.js";
import { findIsins } from "../values/isin.js";

const OLD_THEN_NEW =
  /\bunderlying[ -]{0,3}ISIN[ -]{0,3}\(?old\)?[ /]{0,3}(?:underlying[ -]{0,3}ISIN[ -]{0,3})?\(?new\b|\bold underlying[ -]ISIN new underlying[ -]ISIN\b/i;

interface IsinTable extends Span {
  isin: Quoted<string>;
  newIsin?: Quoted<string>;
  codes: Quoted<string>[];
}

/** Eurex's table of product codes with the underlying's old and new ISIN. The products' own ISINs follow in each row. */
export function readIsinTable(passage: Passage): IsinTable | undefined {
  const header = passage.first(OLD_THEN_NEW);
  const isins = header ? findIsins(passage.after(header.end, 1500)) : [];
  const [isin, second] = isins;
  if (!header || !isin) return undefined;
  const rowsEnd = isins.find((one, index) => (isins[index + 1]?.start ?? Infinity) - one.end > 30)?.end ?? isin.end;
  return {
    isin,
    newIsin: second?.value === isin.value ? undefined : second,
    codes: findCodes(passage.between(header.end, rowsEnd)),
    start: header.start,
    end: rowsEnd,
  };
}
