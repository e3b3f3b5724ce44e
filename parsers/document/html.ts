import { Parser } from "htmlparser2";

const names = (list: string): Set<string> => new Set(list.split(" "));

const UNSEEN = names("script style title noscript template svg nav select button iframe del s strike");
const BLOCKS = names(
  "p div br hr li ul ol dl dt dd tr table h1 h2 h3 h4 h5 h6 pre section article main header footer aside blockquote time",
);
const CELLS = names("td th");

/** A whole page or a fragment made of tags, as opposed to Markdown with a tag here and there. */
export function isHtml(text: string): boolean {
  const head = text.slice(0, 2000);
  return /^\s*</.test(head) && /<(?:!doctype html|html|head|body)[\s>]/i.test(head);
}

/** The text that a browser would show: a line for each block, and tabs between cells. */
export function htmlToText(html: string): string {
  const parts: string[] = [];
  const depth = { unseen: 0, pre: 0, sup: 0 };
  const track = (name: string, step: number): void => {
    if (UNSEEN.has(name)) depth.unseen += step;
    if (name === "pre" || name === "sup") depth[name] += step;
    if (BLOCKS.has(name)) parts.push("\n");
    if (CELLS.has(name)) parts.push("\t");
  };
  new Parser({
    onopentagname: (name): void => track(name, 1),
    onclosetag: (name): void => track(name, -1),
    ontext: (text): void => {
      const isFootnoteMark = depth.sup > 0 && /\d/.test(text);
      if (depth.unseen === 0 && !isFootnoteMark) parts.push(depth.pre > 0 ? text : text.replace(/\s+/g, " "));
    },
  }).end(html);
  // The parser closes every open tag, which would hide that a download stopped in mid-line.
  return /[>\s]$/.test(html.slice(-1)) ? parts.join("") : parts.join("").trimEnd();
}
