import { readCurrency } from "../../parsers/values/money.js";
import { bad, BadCell, type Cell } from "./cells.js";
import { Convention, type ConventionOptions, type NeedsLookAhead } from "./convention.js";
import type { Csv, CsvRow } from "./csv.js";
import type { PlacedColumn } from "./header.js";

type Values = Record<string, Cell>;

/** A row's values, or "passed" for a blank row, a note, a repeated header or a day without a close. */
export type RowReading = Values | "passed";

interface Reader {
  column: PlacedColumn;
  convention: Convention;
  /** Most columns repeat a few values, and reading one costs more than finding it. */
  recent: Map<string, Cell>;
}

const NO_VALUE = /^(?:null|nan|#?n\/a|na|none|-{1,2})$/i;
const MOST_RECENT = 5000;

/** Reads the rows of one file into values. Throws BadCell for a row that is wrong. */
export class RowReader {
  private readonly readers: Reader[];

  constructor(
    private readonly csv: Csv,
    columns: PlacedColumn[],
    options: ConventionOptions,
  ) {
    this.readers = columns.map((column) => ({
      column,
      convention: new Convention(options, csv.delimiter === "," && !column.isCount),
      recent: new Map(),
    }));
  }

  /** Throws NeedsLookAhead, once for a column, when `lookAhead` has to run first. */
  read({ cells, line }: CsvRow): RowReading {
    const { header } = this.csv;
    if (isNoData(cells, header.cells)) return "passed";
    if (cells.length > header.cells.length && cells.slice(header.cells.length).some((cell) => cell.trim() !== "")) {
      bad(
        `it has ${cells.length} cells, but the header has ${header.cells.length}; a value with a comma needs quotation marks`,
      );
    }
    const isCutOff = ({ column }: Reader): boolean =>
      !column.isOptional && !column.supplied && (column.places[0] ?? 0) >= cells.length;
    if (cells.length < header.cells.length && this.readers.some(isCutOff))
      bad(`it has only ${cells.length} of the header's ${header.cells.length} cells`);
    if (this.readers.some(({ column }) => column.passesRow && textOf(column, cells) === "")) return "passed";

    const values: Values = {};
    let signed: { name: string; currency: string } | undefined;
    for (const reader of this.readers) {
      const { name, isMoney } = reader.column;
      const text = textOf(reader.column, cells);
      const money = isMoney ? splitCurrency(text) : undefined;
      if (money) signed = { name, currency: money.currency };
      values[name] = readCell(reader, money?.number ?? text, line);
    }
    if (signed && signed.currency !== values.currency)
      bad(`${signed.name} is in ${signed.currency}, but the row's currency is ${values.currency}`);
    return values;
  }

  /** Goes through the file until a value shows the column's convention. */
  async lookAhead({ convention }: NeedsLookAhead): Promise<void> {
    convention.hasLookedAhead = true;
    const { column } = this.readers.find((reader) => reader.convention === convention) as Reader;
    for await (const batch of this.csv.rows()) {
      for (const { cells, line } of batch) {
        try {
          const value = column.read(textOf(column, cells));
          if (typeof value === "object" && value && convention.observe(value, line)) return;
        } catch (problem) {
          // It is reported when its own row is read.
          if (!(problem instanceof BadCell)) throw problem;
        }
      }
    }
  }
}

function isNoData(cells: string[], header: string[]): boolean {
  if (cells[0] && cells[1] && cells[0] !== header[0]) return false;
  const filled = cells.filter((cell) => cell.trim() !== "");
  // A lone cell with a separator or a code in it is more likely a row that was split wrongly than a note.
  const isNote =
    header.length > 1 &&
    filled.length === 1 &&
    /\p{L}[ :]/u.test(filled[0] ?? "") &&
    !/[;,\t|].*[;,\t|]|\b[A-Z]{2}\w{9}\d\b/.test(filled[0] ?? "");
  return filled.length === 0 || isNote || cells.join() === header.join();
}

function textOf({ name, places, supplied }: PlacedColumn, cells: string[]): string {
  let text = "";
  for (const place of places) {
    const cell = tidy(cells[place] ?? "");
    if (cell === "" || (cell.length < 5 && name !== "account" && NO_VALUE.test(cell))) continue;
    if (text !== "" && cell !== text) bad(`its two ${name} columns hold "${text}" and "${cell}"`);
    text = cell;
  }
  return text || (supplied ?? "");
}

/** Drops full width, stray spaces, the quotation marks that they shield, and the ="…" that keeps a spreadsheet from converting. */
function tidy(cell: string): string {
  if (!/[\s"\uff01-\uff5e]/.test(cell)) return cell;
  return cell
    .replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize("NFKC"))
    .trim()
    .replace(/^=?"(.*)"$/, "$1")
    .replace(/[\u00a0\u202f\u2009]/g, " ")
    .trim();
}

/** "€ 33.12", "2634p" */
function splitCurrency(text: string): { number: string; currency: string } | undefined {
  const [, before, number = "", after] =
    /^([A-Za-z€£$]{0,5}) ?(\d[\d.,' ]{0,30}?) ?([A-Za-z€£$]{0,5})$/.exec(text) ?? [];
  const currency = (before || after) && !(before && after) ? readCurrency(before || after || "") : undefined;
  return currency ? { number, currency } : undefined;
}

function readCell({ column, convention, recent }: Reader, text: string, line: number): Cell {
  if (text === "") return column.empty === undefined ? bad(`${column.name} is empty`) : column.empty;
  let value = recent.get(text);
  if (value !== undefined) return value;
  try {
    const read = column.read(text);
    value = typeof read === "object" && read ? convention.settle(read, text, line) : read;
  } catch (problem) {
    throw problem instanceof BadCell
      ? new BadCell(`${column.name} "${text.slice(0, 60)}" ${problem.message}`)
      : problem;
  }
  if (recent.size < MOST_RECENT) recent.set(text, value);
  return value;
}
