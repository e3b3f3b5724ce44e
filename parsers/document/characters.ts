const FRACTIONS: Record<string, string> = { "¼": ".25", "½": ".5", "¾": ".75" };

/** Settles line ends and Unicode oddities, so that readers need to know only one spelling of each character. */
export function plainCharacters(text: string): string {
  if (!/[^\n\t -~]/.test(text)) return text;
  return (
    text
      .replace(/\r\n?|[\f\v\u0085\u2028\u2029]/g, "\n")
      // NFKC would turn the footnote mark in "0.15¹" and the half in "12½" into further digits.
      .replace(/[⁰¹²³⁴-⁹]/g, "")
      .replace(/(\d) ?([¼½¾])/g, (_, digit: string, fraction: string) => digit + FRACTIONS[fraction])
      // Word's equation editor writes each letter twice into a PDF.
      .replace(/[\u{1D400}-\u{1D7CB}]{4,}/gu, undouble)
      .normalize("NFKC")
      .replace(/[\p{Cf}\uFFFD]|[^\P{Cc}\n\t]/gu, "")
      .replace(/[\u2500-\u257f]+/g, " ")
      .replace(/[\u2010-\u2015\u2212]/g, "-")
      .replace(/[■▪●◦○□➢►\uF0A7\uF0B7]/g, "•")
      .replace(/[\uF0E0\uF0E8⟶➔➜➝➞⇒⇨⟹]/g, "→")
      .replace(/[\u2044\u2215÷]/g, "/")
      .replace(/[∗⋅∙✕]/g, "×")
      .replace(/[‘’]/g, "'")
  );
}

function undouble(run: string): string {
  return /^(?:(.)\1)+$/u.test(run) ? run.replace(/(.)\1/gu, "$1") : run;
}

/** Leaves one character of each run of white space: a line end, else a tab between cells, else a space. */
export function singleSpaced(text: string): string {
  return text.replace(/\s{2,}/g, (run) => (run.includes("\n") ? "\n" : run.includes("\t") ? "\t" : " ")).trimStart();
}

const WORDS_BEFORE_A_REAL_HYPHEN = /^(?:for|to|ex|cum|non|spin|re|one|two|three|four|five|ten|twenty)$/i;

/** "divi-\ndend" becomes "dividend"; "spin-\noff" becomes "spin-off". */
export function joinHyphenated(text: string): string {
  if (!text.includes("-\n")) return text;
  return text.replace(/\b([A-Za-z]{1,20})-\n(?=[A-Za-z0-9])(?=(.))/g, (_, head: string, next: string) =>
    /[a-z]/.test(next) && !WORDS_BEFORE_A_REAL_HYPHEN.test(head) ? head : `${head}-`,
  );
}
