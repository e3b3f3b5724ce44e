import { isValidIsin } from "../../parsers/values/isin.js";
import { Decimal } from "../model/decimal.js";
import { error, type Finding, warning } from "../model/finding.js";
import type { Component, Notice } from "../model/notice.js";
import type { Terms } from "../model/terms.js";

export function checkIsins(notice: Notice, terms: Terms, components: Component[]): Finding[] {
  const fields = ["isin", "new_isin", "other_isin"] as const;
  const named = fields.flatMap((field) => terms[field]?.value ?? []);
  const invalid = [...new Set([...named, ...components.flatMap(({ isin }) => isin ?? [])])].filter(
    (isin) => !isValidIsin(isin),
  );
  const findings = invalid.map((isin) => {
    const field = fields.find((name) => terms[name]?.value === isin) ?? "other_isin";
    return error("invalid_isin", `${isin} (${field}) fails the ISIN check: a character is wrong or missing`, [field]);
  });
  if (!terms.isin && notice.layout === "notice") findings.push(error("missing_terms", "the notice gives no ISIN"));
  return findings;
}

/** Checks that hold whatever the close is. */
export function checkTerms(notice: Notice, terms: Terms, ratio: string | undefined): Finding[] {
  const findings: Finding[] = [];
  const { position_factor: factor, published_ratio: published } = terms;
  if (notice.contracts.length === 0 && notice.layout === "notice") {
    findings.push(warning("no_contracts", "no contract codes were found, so no series is adjusted"));
  }
  if (published && new Decimal(published.value).isZero())
    findings.push(error("conflicting_terms", "the published ratio is zero"));
  // Where positions are multiplied, they take up the whole change and the lot stays.
  if (factor && ratio && Decimal.mul(factor.value, ratio).minus(1).abs().gt("0.0001")) {
    const message = `positions are multiplied by ${factor.value}, which does not make up for a ratio of ${ratio}`;
    findings.push(error("formula_mismatch", message, ["position_factor"]));
  }
  return findings;
}
