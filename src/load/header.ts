import { readCurrency } from "../../parsers/values/money.js";
import { UsageError } from "../model/errors.js";
import { BadCell, BadFile } from "./cells.js";
import type { CsvRow } from "./csv.js";
import type { ColumnSpec } from "./kinds.js";

export interface SuppliedColumns {
  isin?: string;
  date?: string;
  currency?: string;
}

export interface PlacedColumn extends ColumnSpec {
  name: string;
  /** Where it stands in a row. A header may be repeated. */
  places: number[];
  /** The value for a row that has none. */
  supplied?: string;
}

const BRACKETS = /[([](?<inside>[^)\]]{1,20})[)\]]/;

/** "Closing Price (EUR)" is "closingprice". "Close (adjusted)" is no close. */
function headerKey(cell: string): string {
  const name = /adj/i.test(cell) ? cell : cell.replace(BRACKETS, "");
  return name.toLowerCase().replace(/[^a-z]/g, "");
}

export function countKnownHeaders(columns: ColumnSpec[], cells: string[]): number {
  const keys = cells.filter((cell) => !/\d{2}/.test(cell)).map(headerKey);
  return columns.filter(({ headers }) => headers.some((header) => keys.includes(header))).length;
}

export function placeColumns(
  columns: Record<string, ColumnSpec>,
  header: CsvRow,
  options: SuppliedColumns,
): PlacedColumn[] {
  const keys = header.cells.map(headerKey);
  const placed = Object.entries(columns).map(([name, spec]): PlacedColumn => {
    const best = spec.headers.find((candidate) => keys.includes(candidate));
    const places = keys.flatMap((key, place) => (key === best ? [place] : []));
    return { ...spec, name, places, supplied: spec.option && checkedOption(spec, options[spec.option]) };
  });

  const currency = placed.find(({ option }) => option === "currency");
  const inHeaders = new Set(
    placed
      .flatMap(({ places }) => places)
      .flatMap((place) => readCurrency(BRACKETS.exec(header.cells[place] ?? "")?.groups?.inside ?? "") ?? []),
  );
  const [named] = inHeaders;
  if (currency && named && inHeaders.size === 1) {
    if (currency.supplied && readCurrency(currency.supplied) !== named)
      throw new BadFile(`line ${header.line}: the header says ${named}, against --currency ${currency.supplied}`);
    currency.supplied = named;
  }

  const missing = placed.filter(({ places, supplied, isOptional }) => places.length === 0 && !supplied && !isOptional);
  if (missing.length > 0) {
    const hasAdjustedClose = keys.some((key) => /^adj.*close|close.*adj/.test(key));
    const hint = ({ name, option }: PlacedColumn): string =>
      option
        ? ` (add it, or give --${option})`
        : name === "close" && hasAdjustedClose
          ? " (an adjusted close is never used)"
          : "";
    throw new BadFile(
      `line ${header.line}: the header has no ${missing.map((column) => `${column.name} column${hint(column)}`).join(", no ")}`,
    );
  }
  return placed;
}

function checkedOption({ read, option }: ColumnSpec, value: string | undefined): string | undefined {
  try {
    if (value !== undefined) read(value.trim());
    return value?.trim();
  } catch (problem) {
    throw problem instanceof BadCell ? new UsageError(`--${option} "${value}" ${problem.message}`) : problem;
  }
}
