import { type Match, type Passage, pattern, type Quoted } from "../document/passage.js";
import { EVENT } from "../terms/event.js";
import { DATE, toDay } from "../values/date.js";

export interface Heading {
  date: Quoted<string>;
  isNewsboard: boolean;
  company: Quoted<string>;
  /** The part of the title that names the event. */
  event: Passage;
  end: number;
}

const SECTION_NAME = /\b(?:corporate actions?(?: information)?|trade|newsboard|(?:release |publication )?date:?) ?$/i;
// What the site may put between the date and the title: a time, and the names of its divisions
const BETWEEN =
  /^(?:[ ,/•-]|\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?|CES?T\b|Eurex(?: (?:Clearing|Exchange|Deutschland|Group|Frankfurt))?\b|corporate actions?\b){0,30}/i;
const NEWSBOARD = /^XEUR ?: ?/i;
const LONGEST_TITLE = 170;

// "Reverse Stock Split and ISIN change", "Rights Issue Adjustment"
const EVENT_LIST = pattern`^${EVENT}(?:(?:,| and| &| ?/| ?\+| with| -)? ?${EVENT}){0,4}`;

/** The dates that head a title of the form "Company: Event", those under the name of the site's section first. */
export function readHeadings(page: Passage): Heading[] {
  const dates = page.all(DATE).slice(0, 60);
  const isUnderSection = (date: Match): boolean => page.before(date.start, 40).has(SECTION_NAME);
  const candidates = [
    ...dates.filter(isUnderSection),
    ...dates.filter((date) => !isUnderSection(date) && page.startsCell(date.start) && page.endsCell(date.end)),
  ];
  return candidates.flatMap((date) => {
    const below = page.after(date.end, 400);
    const above = page.lineAround(page.lineAround(date.start).start - 1);
    const title =
      readTitle(below.after(below.first(BETWEEN)?.end ?? below.start), isUnderSection(date)) ??
      (above.end < date.start ? readTitle(above, false) : undefined);
    return title
      ? [{ ...title, date: page.quote(toDay(date.text), date), end: Math.max(title.event.end, date.end) }]
      : [];
  });
}

function readTitle(text: Passage, mayBeUnknownEvent: boolean): Omit<Heading, "date" | "end"> | undefined {
  const prefix = text.first(NEWSBOARD);
  const rest = text.after(prefix?.end ?? text.start);
  const line = rest.lineAround(rest.start, LONGEST_TITLE + 1);
  const isOwnLine = line.text.length <= LONGEST_TITLE;
  const colon = line.first(/ ?: ?| - /);
  const event = rest.after(rest.start, Math.min(line.text.length + 45, 130)).first(EVENT);
  // A title may wrap, but a sentence below it is not part of it.
  const isInTitle =
    event && (event.start < line.end || !rest.between(line.end, event.start).has(/\b(?:the|has|will|an?|of)\b/i));

  const eventStart = isInTitle
    ? Math.min(event.start, colon?.end ?? Infinity)
    : mayBeUnknownEvent && !prefix
      ? colon?.end
      : undefined;
  if (eventStart === undefined) return undefined;
  const listEnd = isInTitle ? (rest.after(event.start).first(EVENT_LIST)?.end ?? event.end) : eventStart;
  const titleEnd = Math.max(listEnd, isOwnLine ? line.end : 0);
  // "Stock Split: Nordlicht AG", "Takeover of Nordlicht AG by …"
  const trailing = line.after(listEnd).first(/^(?: ?:| -| of| at| for)? (?<name>.{2,80}?)(?= by | and |$)/i);
  const trailingName = trailing && line.before(trailing.end, trailing.groups.name?.length);
  const name = (eventStart === rest.start && trailingName ? trailingName : rest.before(eventStart)).trimmed();
  const company = name.before(name.first(/[ ,:]*$/)?.start ?? name.end);
  if (company.text === "" || (!isInTitle && !isOwnLine)) return undefined;
  return {
    isNewsboard: prefix !== undefined,
    company: company.quote(company.text),
    event: rest.between(eventStart, titleEnd),
  };
}
