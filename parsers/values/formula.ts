import { z } from "zod";
import { type Passage, quoted, type Quoted, type Span } from "../document/passage.js";
import { type Expression, expressionSchema, parseExpression } from "./expression.js";
import { type Token, tokenRuns } from "./formula-tokens.js";
import { NUMBER, possibleValues } from "./number.js";

/**
 * What the text sets a name to. A stacked fraction loses its bar in a PDF, and its parts may come before or after
 * the label, so there can be several readings.
 */
export const definitionSchema = quoted(z.object({ name: z.string(), readings: z.array(expressionSchema) }));
export type Definition = z.infer<typeof definitionSchema>;

interface Part extends Span {
  expression: Expression;
}

interface Slot extends Span {
  name: string;
  before: Part[];
  after: Part[];
  /** Some of what follows the label could not be parsed. */
  isBroken: boolean;
}

const MOST_STRAY_FRACTIONS = 3;
const MOST_DEFINITIONS = 20;

/** The definitions in a passage, in order: "Value of right = …", "Ratio: …", "S2  S1 minus regular dividend". */
export function readDefinitions(passage: Passage): Definition[] {
  const runs = tokenRuns(passage).map((run) => readRun(passage, run));
  const strays = runs
    .filter(({ slots, parts }) => slots.length === 0 && parts.length >= 2 && parts.some(isCalculation))
    .flatMap(({ parts }) => parts.slice(1).map((part, index) => parts.slice(index, index + 2)))
    .slice(0, MOST_STRAY_FRACTIONS);

  const slots = runs.flatMap((run) => run.slots).filter((slot) => slot.name !== "price");
  return slots.slice(0, MOST_DEFINITIONS).flatMap((slot) => {
    const isEmpty = slot.after.length + slot.before.length === 0;
    const readings = slot.isBroken ? [] : isEmpty ? strays.flatMap(fractions) : readingsOf(slot);
    // An "=" with nothing readable after it is kept, so that the missing cross-check is reported.
    if (readings.length === 0 && passage.before(slot.end, 1).text !== "=") return [];
    const span = { start: slot.start, end: slot.after.slice(0, 2).at(-1)?.end ?? slot.end };
    return [passage.quote({ name: slot.name, readings }, span)];
  });
}

function readRun(passage: Passage, run: Token[]): { slots: Slot[]; parts: Part[] } {
  const slots: Slot[] = [];
  let parts: Part[] = [];
  for (let at = 0; at < run.length;) {
    const token = run[at];
    const slot = slots.at(-1);
    const part = parseExpression(run, at);
    if (part) {
      parts.push(part);
    } else if (token?.kind === "label") {
      const standsAlone = ({ start, end }: Part): boolean => passage.startsCell(start) && passage.endsCell(end);
      const before = parts
        .slice(slot?.after === parts ? partsTakenBy(slot) : 0)
        .slice(-2)
        .filter((earlier) => isCalculation(earlier) || standsAlone(earlier));
      slots.push({
        name: token.name,
        start: token.start,
        end: token.end,
        before,
        after: (parts = []),
        isBroken: false,
      });
    } else if (token?.kind === "=") {
      // "Ratio = 10/11 = 0.90909091": the value is no part of the fraction.
      parts = [];
    } else if (slot && token && slot.after === parts && parts.length < 2) {
      const isDashBullet = token.kind === "-" && (passage.startsCell(token.start) || parts.every(isComplete));
      const isRemark = token.kind === "(" && parts.length === 1 && parts.every(isComplete);
      slot.isBroken ||= !isDashBullet && !isRemark;
    }
    at = part?.next ?? at + 1;
  }
  return { slots, parts };
}

/** A table row or a formula with its bar takes one part; a stacked fraction takes two in all. */
function partsTakenBy({ name, before, after }: Slot): number {
  const isOnePart = (name !== "right" && name !== "ratio") || (after[0] !== undefined && isBarred(after[0]));
  return isOnePart ? 1 : 2 - before.length;
}

const isBarred = ({ expression }: Part): boolean => "op" in expression && expression.op === "/";
const isCalculation = ({ expression }: Part): boolean => "op" in expression;
const isComplete = (part: Part): boolean => "amount" in part.expression || isBarred(part);

function readingsOf({ name, before, after }: Slot): Expression[] {
  const [first] = after;
  const whole = first ? [first.expression] : [];
  const stacks = [after.slice(0, 2), [...before.slice(-1), ...after.slice(0, 1)], before];
  const readings = stacks.flatMap(fractions);
  // A heading such as "Determination of the R-factor" may run into the first row of its table.
  if (
    name === "ratio" &&
    first &&
    "name" in first.expression &&
    !after.some(isCalculation) &&
    !before.some(isCalculation)
  )
    return [];
  return first && isComplete(first) ? [...whole, ...readings] : [...readings, ...whole];
}

/** Two parts as a fraction, either way up: producers differ in which they write first. */
function fractions([upper, lower]: Part[]): Expression[] {
  if (!upper || !lower) return [];
  const [left, right] = [upper.expression, lower.expression];
  const isTwoNumbers = "amount" in left && "amount" in right;
  const upright: Expression = { op: "/", left, right };
  // Two bare numbers carry no sign of which is on top, so only the written order counts.
  return isTwoNumbers ? [upright] : [upright, { op: "/", left: right, right: left }];
}

const STATED_VALUE = new RegExp(String.raw`^ ?= ?(${NUMBER.source})(?! ?[/×*\d])`);

/** The number that a definition gives outright: "Ratio: 0.95772724", "Ratio = 10/11 = 0.90909091". */
export function statedValue(passage: Passage, definition: Definition): Quoted<string> | undefined {
  const [first, ...others] = definition.value.readings;
  if (!first) return undefined;
  if ("amount" in first) {
    const amount = first.or?.amount ?? first.amount;
    return others.length === 0 || amount.includes(".") ? { ...definition, value: amount } : undefined;
  }
  const match = passage.after(definition.end, 40).first(STATED_VALUE);
  const value = match && possibleValues(match.text.replace(/[ =]/g, "")).find((number) => number.includes("."));
  return value ? passage.quote(value, { start: definition.start, end: match.end }) : undefined;
}
