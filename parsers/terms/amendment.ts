import type { Passage } from "../document/passage.js";

/** Words that mark a term as replacing an earlier one. */
export const AMENDS =
  /\b(?:increas(?:ed|es)|rais(?:ed|es)|reduc(?:ed|es)|lower(?:ed|s)|amend(?:ed|s|ment)|revis(?:ed|es)|correct(?:ed|s|ion)|chang(?:ed|es) (?:to|from|the|its)|improv(?:ed|es)|updated?|now|instead|final terms)\b/i;

/** Whether the words around a value say that it no longer holds: "instead of X", "raised from X to Y". */
export function isOutdated(before: Passage, after: Passage): boolean {
  const lead = before.before(before.end, 60);
  return (
    lead.has(
      /\b(?:instead of|rather than|in place of)(?: the)?(?: \w+ly (?:\w+ed|stated))? $|\((?:(?:previous|prior|last) year|previously|formerly|originally|was|before):? $/i,
    ) ||
    (lead.has(/\bfrom $/i) && after.has(/^ (?:per share )?to $/i))
  );
}
