import { Unreadable } from "../unreadable.js";
import { joinHyphenated, plainCharacters, singleSpaced } from "./characters.js";
import { decode, detectEncoding } from "./decode.js";
import { withoutRunningText } from "./furniture.js";
import { htmlToText, isHtml } from "./html.js";
import { isPdf, pdfToText } from "./pdf.js";

export interface Document {
  format: "text" | "markdown" | "html" | "pdf";
  /** Free of markup and page furniture, with one character for each run of white space. */
  text: string;
}

let markdown: Promise<typeof import("./markdown.js")> | undefined;

/** Tells the format by content, never by the file's name. */
export async function readDocument(bytes: Buffer): Promise<Document> {
  if (isPdf(bytes)) return tidy("pdf", plainCharacters(await pdfToText(bytes)));

  const encoding = detectEncoding(bytes);
  if (!encoding) throw new Unreadable("skipped", "not text, HTML or PDF");
  const source = decode(bytes, encoding);
  if (source.trim() === "") throw new Unreadable("skipped", "the file is empty");
  // Such as the output of `exdate parse`, which quotes a notice's labels
  if (/^\s*(?:\[\s*)?\{\s*"/.test(source.slice(0, 100))) throw new Unreadable("skipped", "JSON, not a notice");
  if (isHtml(source)) {
    // A report quotes notices in full, and may well be saved beside them.
    if (source.includes('<meta name="generator" content="exdate"')) throw new Unreadable("skipped", "an exdate report");
    return tidy("html", plainCharacters(htmlToText(source)));
  }
  // Imported on first use, which spares a folder of PDFs the wait for remark.
  const { hasMarkdown, markdownToText } = await (markdown ??= import("./markdown.js"));
  const text = markdownToText(plainCharacters(source));
  // Markdown's entities can spell further odd characters.
  return tidy(hasMarkdown(source) ? "markdown" : "text", source.includes("&") ? plainCharacters(text) : text);
}

function tidy(format: Document["format"], text: string): Document {
  return { format, text: joinHyphenated(singleSpaced(withoutRunningText(singleSpaced(text)))) };
}
