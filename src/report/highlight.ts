import type { Quote } from "../model/terms.js";
import { type Content, html } from "./html.js";

export interface Highlight {
  quote: Quote;
  /** The field that the words gave, or undefined for a rule that the notice spells out. */
  field?: string;
  label: string;
  differs?: boolean;
}

/** A text with each quote marked where it stands. Where quotes overlap, one mark names them all. */
export function highlighted(text: string, highlights: Highlight[]): Content {
  const cuts = [...new Set([0, text.length, ...highlights.flatMap(({ quote }) => [quote.start, quote.end])])].sort(
    (a, b) => a - b,
  );
  return cuts.slice(1).map((end, index) => {
    const start = cuts[index] ?? 0;
    const covering = highlights.filter(({ quote }) => quote.start <= start && quote.end >= end);
    if (covering.length === 0) return text.slice(start, end);
    const fields = covering.flatMap(({ field }) => field ?? []).join(" ");
    const title = [...new Set(covering.map(({ label }) => label))].join("; ");
    return html`<mark
      class="${covering.some(({ differs }) => differs) ? "differs" : ""}"
      data-fields="${fields}"
      title="${title}"
      >${text.slice(start, end)}</mark
    >`;
  });
}
