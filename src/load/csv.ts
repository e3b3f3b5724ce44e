import { Readable } from "node:stream";
import { parse, type Options } from "csv-parse";
import { parse as parseSync } from "csv-parse/sync";
import { decode, detectEncoding } from "../../parsers/document/decode.js";
import { BadFile } from "./cells.js";

export interface CsvRow {
  line: number;
  cells: string[];
}

export interface Csv {
  delimiter: string;
  header: CsvRow;
  /** The rows below the header, a batch at a time. It can be run more than once. */
  rows: () => AsyncGenerator<CsvRow[]>;
  /** How far the latest run of `rows` has come. */
  progress: { done: number; total: number };
}

const DELIMITERS = [",", ";", "\t", "|"];
const CHUNK_BYTES = 64 * 1024;
const MOST_TITLE_LINES = 50;
const LINE_END = /\r\n|\n|\r/g;

const OPTIONS: Options = {
  bom: true,
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_column_count: true,
  relax_quotes: true,
  max_record_size: 1_000_000,
};

const NOT_CSV: [RegExp, string][] = [
  [/^504b0304|^d0cf11e0/, "a spreadsheet workbook (or a zip file), not CSV; save the sheet as CSV"],
  [/^25504446/, "a PDF, not CSV"],
  [/^1f8b/, "a gzip file; unpack it first"],
];

/** Finds the delimiter and the header: the line and the split that give the most known column names. */
export function openCsv(source: Buffer, countKnown: (cells: string[]) => number): Csv {
  const bytes = toUtf8(source);
  const lines = bytes.subarray(0, CHUNK_BYTES).toString().split(LINE_END, MOST_TITLE_LINES);
  const [best] = lines
    .flatMap((text, index) =>
      DELIMITERS.map((delimiter) => ({ delimiter, header: { line: index + 1, cells: splitLine(text, delimiter) } })),
    )
    .map((candidate) => ({ ...candidate, known: countKnown(candidate.header.cells) }))
    .sort((a, b) => b.known - a.known);
  if (!best || best.known === 0) {
    throw new BadFile(
      lines.join("").trim() === "" ? "the file is empty" : "no line has a known column name, so the header is missing",
    );
  }
  const { delimiter, header } = best;
  const body = bytes.subarray(startOfLine(bytes, header.line + 1));
  const progress = { done: 0, total: body.length };
  return { delimiter, header, progress, rows: () => readRows(body, delimiter, header.line + 1, progress) };
}

function toUtf8(source: Buffer): Buffer {
  const other = NOT_CSV.find(([signature]) => signature.test(source.subarray(0, 4).toString("hex")))?.[1];
  const encoding = detectEncoding(source);
  if (other || !encoding) throw new BadFile(`it is ${other ?? "a binary file, not CSV"}`);
  const bytes = encoding === "utf-8" ? source : Buffer.from(decode(source, encoding));
  if (/^\s*<[?!a-z]/i.test(bytes.subarray(0, 100).toString()))
    throw new BadFile("it is a web page or an XML workbook, not CSV; save the sheet as CSV");
  return bytes;
}

function splitLine(text: string, delimiter: string): string[] {
  try {
    return parseSync(text, { ...OPTIONS, delimiter })[0] ?? [];
  } catch {
    // A title may hold a lone quotation mark.
    return [];
  }
}

function startOfLine(bytes: Buffer, line: number): number {
  const end = [...bytes.subarray(0, CHUNK_BYTES).toString("latin1").matchAll(LINE_END)][line - 2];
  return end ? end.index + end[0].length : bytes.length;
}

async function* readRows(
  body: Buffer,
  delimiter: string,
  firstLine: number,
  progress: Csv["progress"],
): AsyncGenerator<CsvRow[]> {
  function* chunks(): Generator<Buffer> {
    for (let at = 0; at < body.length; at += CHUNK_BYTES) {
      progress.done = Math.min(at + CHUNK_BYTES, body.length);
      yield body.subarray(at, at + CHUNK_BYTES);
    }
  }
  const parser = Readable.from(chunks()).pipe(parse({ ...OPTIONS, delimiter }));
  let line = firstLine;
  try {
    for await (const first of parser) {
      const batch: CsvRow[] = [];
      for (let cells = first as string[] | null; cells; cells = parser.read() as string[] | null) {
        batch.push({ line, cells });
        line += cells.reduce(
          (lines, cell) => lines + (cell.length > 0 && /[\r\n]/.test(cell) ? (cell.match(LINE_END)?.length ?? 0) : 0),
          1,
        );
      }
      yield batch;
    }
  } catch (problem) {
    const isOpenQuote = /QUOTE_NOT_CLOSED|MAX_RECORD/.test(String((problem as NodeJS.ErrnoException).code));
    throw new BadFile(
      `line ${line} or one below it: ${isOpenQuote ? "a quotation mark is never closed" : (problem as Error).message}`,
    );
  }
}
