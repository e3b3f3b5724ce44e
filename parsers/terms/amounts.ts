import { z } from "zod";
import { Lexicon, type Word } from "../document/lexicon.js";
import { type Passage, pattern, quoted, type Quoted } from "../document/passage.js";
import { DATE } from "../values/date.js";
import { findMoney, type Money, moneySchema, toMoney } from "../values/money.js";
import { NUMBER } from "../values/number.js";
import { AMENDS, isOutdated } from "./amendment.js";

const ROLES = [
  "special",
  "ordinary",
  "total",
  "dividend",
  "subscription",
  "missed",
  "capital",
  "offer",
  "unknown",
] as const;
export type Role = (typeof ROLES)[number];

export const amountSchema = quoted(
  moneySchema.extend({
    role: z.enum(ROLES),
    /** The role follows from "X in addition to Y", not from a name. */
    isImplied: z.boolean().optional(),
    /** It replaces an amount given earlier. */
    amends: z.boolean().optional(),
    per: z.enum(["share", "old_share", "remaining_share"]).optional(),
    /** The same amount in another currency. */
    equivalent: moneySchema.optional(),
  }),
);
export type Amount = z.infer<typeof amountSchema>;

const PAYMENT =
  /(?:(?:cash|gross|net|interim|final|annual) ){0,2}(?:div[a-z]{3,6}|distributions?|payments?|payout|part|portion|component|amount)/;
const SPECIAL =
  /spe[a-z]{2,3}l|extra(?:[ -]?ordinary)?|additional|exceptional|supplementa(?:ry|l)|bonus|one-(?:off|time)|super|jubilee|anniversary/;
const ORDINARY = /(?<!extra[ -]?)(?:reg[a-z]{2,3}r|ord[a-z]{3,4}y|normal|base|basic|usual)/;

/** The words that name an amount. */
const CUES: [Role | "ignored", RegExp][] = [
  // "a nominal value of EUR 1", "proceeds of EUR 500", "1 EUR = USD 1.07"
  [
    "ignored",
    /(?:nominal|par|face) (?:value|amount)|proceeds|share capital|exchange[ -]rate|closing (?:auction )?price|market (?:price|value)|valu(?:es|ing|ed)|implied (?:value|price)|worth|premium (?:over|to)/,
  ],
  // "a dividend disadvantage of …", "not entitled to the dividend of …"
  [
    "missed",
    /dividend (?:disadvantage|difference|deduction)|(?:not (?:be )?(?:entitled|eligible)|no (?:entitlement|right)|not (?:carry|receive|participate|rank|qualify)|without|exclud\w+|miss\w*|ex)\b[^.;]{0,50}?dividend/,
  ],
  ["special", pattern`${SPECIAL} ${PAYMENT}|dividend \(${SPECIAL}\)`],
  ["ordinary", pattern`${ORDINARY} ${PAYMENT}|dividend \(${ORDINARY}\)`],
  [
    "total",
    /(?:total|overall|combined|aggregate) (?:\w+ ){0,2}(?:dividend|distribution|payout)|dividends? (?:\w+ ){0,3}(?:totall?ing|in total)|a total of/,
  ],
  [
    "capital",
    /capital (?:re-?payment|return|reduction|distribution|reimbursement|decrease)|(?:re-?payment|return|reduction|reimbursement|distribution) of (?:\w+ )?(?:capital|cash|value|premium)|cash return|redemption/,
  ],
  [
    "subscription",
    /(?:subscri[a-z]{3,6}|issue|issuance|issuing|offering|purchase|exercise) pri[cz]e|subscri(?:be|ption)|purchase|buy/,
  ],
  [
    "offer",
    /(?:offer|takeover|tender|bid) price|cash (?:consideration|component|compensation|payment|amount|offer)|consideration|offer(?:s|ed|ing)?|bid/,
  ],
  ["ordinary", /(?:interim|final|annual|quarterly) (?:cash )?dividend/],
  ["dividend", /div[a-z]{3,6}(?<=nds?|nt|de)|distribution|payout/],
];
const CUE_WORDS = new Lexicon(CUES, /\b/, /\b/);

const PER_SHARE = /(?: (?:gross|net|in cash))?(?: \(?(?:per|for each|a) (?:\w+ )?share\)?)?/;

// "EUR 1.00 per share as a special dividend", "EUR 1.00 is considered extraordinary", "EUR 1.00 (regular)"
const NAMED_AFTERWARDS = pattern`^${PER_SHARE},? \(?(?<link>(?:(?:which|that|is|are|will|be|to|as|being|an?|the|in|of|by way|paid|treated|considered|regarded|classified|deemed|qualifies|constitutes|represents) ){0,7})(?:(?<special>${SPECIAL})|(?<ordinary>${ORDINARY})|(?<capital>capital (?:re-?payment|return)))\b(?: ${PAYMENT})?(?<rest>.*)$`;

// "a special dividend of 0.15 per share", with no currency
const BARE_AMOUNT = pattern`(?<=(?:dividend|price|payment|distribution)(?: of|:| at| is| amounting to| in the amount of) )${NUMBER}(?![\w%:/]|[.,]\d| ?(?:%|:|percent|new|for|share|right|(?!per )[a-z]\w* (?:(?!per )\S+ ){0,3}shares?\b))`;

const IS_A_TOTAL = /^ ?(?:m|mn|mio|million|bn|billion|mrd)\b/i;
const ON_TOP_OF = /\b(?:in add?ition to|additionally to|on top of|over and above|besides)\b/i;
const HAS_PARTS = /\b(?:of which|thereof|includ\w+|consist\w+|compris\w+|composed|made up|(?:split|divided) into)\b/i;
const SAME_AGAIN = pattern`^${PER_SHARE},? ?(?:\(|/|or|i\.e\.,?|=|(?:equivalent|equal|corresponding) to)(?: ?(?:approx\w*\.?|about|ca\.|(?:equivalent|equal) to))? ?$`;

/** Every amount per share in a passage, with the role that the words around it give it. */
export function readAmounts(prose: Passage): Amount[] {
  const undated = prose.masking(prose.all(DATE));
  return undated.sentences().flatMap(readSentence);
}

function readSentence(sentence: Passage): Amount[] {
  const found = moneyIn(sentence);
  const amounts: Amount[] = [];
  let lastRole: Role | "ignored" | undefined;
  let namedUpTo = sentence.start;
  found.forEach((money, index) => {
    const before = sentence.between(Math.max(namedUpTo, found[index - 1]?.end ?? 0), money.start);
    const after = sentence.between(money.end, found[index + 1]?.start);
    const previous = amounts.at(-1);
    if (previous && before.has(SAME_AGAIN) && previous.value.currency !== money.value.currency) {
      previous.value.equivalent = money.value;
      return;
    }
    const trailing = trailingName(after, index < found.length - 1);
    const leading = lastCue(before);
    const isNewValue = before.has(/^ (?:per share )?to $/i);
    lastRole = trailing?.role ?? leading?.kind ?? (isNewValue ? lastRole : undefined) ?? "unknown";
    namedUpTo = trailing?.end ?? money.end;
    if (lastRole === "ignored" || after.has(IS_A_TOTAL) || isOutdated(before, after)) return;

    const start = !trailing && leading && money.start - leading.start < 90 ? leading.start : money.start;
    const amends = sentence.before(money.start, 300).has(AMENDS) || undefined;
    const value = { ...money.value, role: lastRole, amends, per: perShare(after) };
    amounts.push(sentence.quote(value, { start, end: trailing?.end ?? money.end }));
  });
  return [byRespectively, byAddition, byParts].reduce((current, refine) => refine(current, sentence), amounts);
}

function moneyIn(sentence: Passage): Quoted<Money>[] {
  const withCurrency = findMoney(sentence);
  const bare = sentence
    .masking(withCurrency)
    .all(BARE_AMOUNT)
    .flatMap((match) => {
      const money = toMoney({ first: match.text });
      return money ? [sentence.quote(money, match)] : [];
    });
  return [...withCurrency, ...bare].sort((a, b) => a.start - b.start);
}

function lastCue(before: Passage): Word<Role | "ignored"> | undefined {
  const cues = CUE_WORDS.scan(before);
  const [earlier, last] = [cues.at(-2), cues.at(-1)];
  if (!earlier || !last) return last;
  const link = before.between(earlier.start, last.start);
  // "a special dividend, on top of the regular dividend, of EUR 1": the aside does not own the amount.
  if (link.has(ON_TOP_OF) && before.has(/[,)] (?:of|amounting to) $/i)) return earlier;
  // "a capital repayment by way of a distribution of EUR 1": the exact name outranks the loose one.
  const isLoose = last.kind === "dividend" || last.kind === "offer";
  const isSameClause = !link.has(ON_TOP_OF) && !link.has(/[,;]|\b(?:and|plus|with|but)\b/i);
  return isLoose && isSameClause && earlier.kind !== "ignored" ? earlier : last;
}

function trailingName(after: Passage, isFollowedByAmount: boolean): { role: Role; end: number } | undefined {
  const groups = after.after(after.start, 200).first(NAMED_AFTERWARDS)?.groups;
  if (!groups) return undefined;
  const rest = groups.rest ?? "";
  // In "special dividend EUR 1, regular dividend EUR 2" the second name belongs to the second amount.
  const namesNextAmount = isFollowedByAmount && !/^[,;)]|\b(?:and|plus|while|addition|top|with)\b/i.test(rest);
  if (namesNextAmount || /^ shares?\b/i.test(rest)) return undefined;
  const role = groups.special ? "special" : groups.ordinary ? "ordinary" : "capital";
  return { role, end: Math.min(after.end, after.start + 200) - rest.length };
}

function perShare(after: Passage): Amount["value"]["per"] {
  const words =
    /^(?: in cash| gross)? (?:per|for each|for every|on each) (?<words>(?:[^\s\d]{1,30} ){0,4}?)share\b/i.exec(
      after.text,
    )?.groups?.words;
  if (words === undefined) return undefined;
  if (/\b(?:remaining|new|consolidated|post)\b/i.test(words)) return "remaining_share";
  return /\b(?:old|original|existing|current|pre)\b/i.test(words) ? "old_share" : "share";
}

const isUnnamed = ({ value }: Amount): boolean => value.role === "unknown" || value.role === "dividend";

function withRole(amount: Amount, role: Role, isImplied?: true): Amount {
  return { ...amount, value: { ...amount.value, role, isImplied } };
}

const KIND_WORD = pattern`\b(?:(?<special>${SPECIAL})|${ORDINARY})\b`;

// "an ordinary and a special dividend of EUR 2 and EUR 1 respectively"
function byRespectively(amounts: Amount[], sentence: Passage): Amount[] {
  if (amounts.length !== 2 || !sentence.has(/\bresp(?:ectively|\.)/i)) return amounts;
  const kinds = sentence.all(KIND_WORD).map(({ groups }): Role => (groups.special ? "special" : "ordinary"));
  return kinds.length === 2 ? amounts.map((amount, index) => withRole(amount, kinds[index] ?? "unknown")) : amounts;
}

// "EUR 4.74 out of an asset sale, in addition to a cash dividend of EUR 0.76"; "On top of Y, the company pays X"
function byAddition(amounts: Amount[], sentence: Passage): Amount[] {
  const cue = amounts.some(isUnnamed) && sentence.first(ON_TOP_OF);
  if (!cue) return amounts;
  const base = amounts.findIndex((amount) => amount.end > cue.end);
  if (base < 0) return amounts;
  const extra = base > 0 && amounts[base - 1]?.value.role !== "total" ? base - 1 : base + 1;
  if (!amounts[extra] || amounts[base]?.value.role === "special") return amounts;
  return amounts.map((amount, index) =>
    isUnnamed(amount) && (index === base || index === extra)
      ? withRole(amount, index === base ? "ordinary" : "special", true)
      : amount,
  );
}

// "a dividend of EUR 5, of which EUR 2 is special"
function byParts(amounts: Amount[], sentence: Passage): Amount[] {
  const [whole, part] = amounts;
  const isWhole = whole && part && isUnnamed(whole) && sentence.between(whole.end, part.end).has(HAS_PARTS);
  return isWhole ? [withRole(whole, "total"), ...amounts.slice(1)] : amounts;
}
