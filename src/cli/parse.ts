import { readDocument } from "../../parsers/document/document.js";
import { readBytes } from "../../parsers/document/read-bytes.js";
import { parseNotice } from "../api/notice.js";
import { causeOf, ExdateError } from "../model/errors.js";
import { printable } from "../model/printable.js";

export async function parse(file: string, options: { text?: boolean }): Promise<void> {
  try {
    const bytes = readBytes(file);
    const output = options.text
      ? (await readDocument(bytes)).text.trimEnd()
      : JSON.stringify((await parseNotice(bytes)).record, null, 2);
    process.stdout.write(`${output.replace(/[^\n\t]+/g, printable)}\n`);
  } catch (problem) {
    throw new ExdateError(`${printable(file)}: ${causeOf(problem)}`);
  }
}
