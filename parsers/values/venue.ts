import type { Passage, Quoted } from "../document/passage.js";

// Cities come before operators, because "Nasdaq Stockholm" is not Nasdaq.
const VENUES: [string, RegExp][] = [
  ["XLON", /\bLondon\b|\bLSE\b/i],
  ["XMAD", /\bMadrid\b|\bBME\b|\bSpanish\b|\bMercado Continuo\b/i],
  ["XAMS", /\bAmsterdam\b/i],
  ["XPAR", /\bParis\b/i],
  ["XBRU", /\bBrussels\b/i],
  ["XLIS", /\bLisbon\b/i],
  ["XMSM", /\bDublin\b|\bIrish\b/i],
  ["XOSL", /\bOslo\b/i],
  ["MTAA", /\bMilan\b|\bBorsa Italiana\b|\bItalian\b/i],
  ["XETR", /\bXetra\b|\bDeutsche B(?:ö|oe?)rse\b|\bFrankfurt\b/i],
  ["XSWX", /\bSIX\b|\bSwiss Exchange\b|\bZurich\b/i],
  ["XSTO", /\bStockholm\b/i],
  ["XHEL", /\bHelsinki\b/i],
  ["XCSE", /\bCopenhagen\b/i],
  ["WBAH", /\bVienna\b|\bWiener B(?:ö|oe?)rse\b/i],
  ["XNYS", /\bNYSE\b|\bNew York\b/i],
  ["XNAS", /\bNasdaq\b/i],
];

/** The MIC of the market that a passage names. */
export function readVenue(passage: Passage): Quoted<string> | undefined {
  const venue = VENUES.find(([, name]) => passage.has(name));
  return venue && passage.quote(venue[0]);
}
