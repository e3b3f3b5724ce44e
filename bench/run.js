// Measures each speed target side by side with its baseline. `npm run bench -- pdf series` runs only those parts.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Database from "better-sqlite3";
import { pdfOf } from "../test/support/pdf.js";
import { notice, pricesCsv, seriesCsv, writeNotices } from "./generate.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "exdate-bench-"));
const at = (name) => join(folder, name);
const MOST_MEGABYTES = 500;

function measure(script, ...args) {
  const start = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ["--import", new URL("probe.js", import.meta.url).href, script, ...args],
    { cwd: folder, encoding: "utf8" },
  );
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stderr}`);
  return { seconds, ...JSON.parse(/^probe (.*)/m.exec(stderr)[1]) };
}
const exdate = (database, ...args) => measure(here("../dist/src/cli/main.js"), ...args, "--db", database);
const median = (runs) => runs.toSorted((a, b) => a.seconds - b.seconds)[Math.floor(runs.length / 2)];

/** A run that did less than the whole job would look fast. */
function expectCount(name, rows, expected) {
  const database = new Database(at(name));
  const count = database.prepare(`SELECT count(*) FROM ${rows}`).pluck().get();
  database.close();
  if (count !== expected) throw new Error(`${name} has ${count} ${rows}, not ${expected}`);
}

function report(work, run, against, most) {
  const ratio = run.seconds / against.seconds;
  const verdict = ratio <= most && run.megabytes < MOST_MEGABYTES ? "met" : "MISSED";
  console.log(
    `| ${work} | ${run.seconds.toFixed(2)} s | ${against.seconds.toFixed(2)} s | ${ratio.toFixed(2)} | ${most} | ${run.megabytes} MB | ${verdict} |`,
  );
}

/** The medians of three ingests into a new database and three runs of the baseline, taken in turn. */
function sideBySide(notices, library) {
  const pairs = [1, 2, 3].map(() => {
    rmSync(at(`${notices}.db`), { force: true });
    return [exdate(`${notices}.db`, "ingest", notices), measure(here("baseline.js"), library, notices)];
  });
  return [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
}

const ingested = new Map();
function markdown(count) {
  if (!ingested.has(count)) {
    writeNotices(at(`md${count}`), count);
    ingested.set(count, exdate(`md${count}.db`, "ingest", `md${count}`));
    expectCount(`md${count}.db`, "actions WHERE status = 'awaiting_price'", count);
  }
  return ingested.get(count);
}

const PARTS = {
  async pdf() {
    mkdirSync(at("pdf"));
    for (let number = 0; number < 1000; number++) {
      const lines = notice(number)
        .text.replace(/[*#$]|<[^>]*>|^\|[-| ]*$/gm, "")
        .replace(/[|\t]/g, "   ")
        .replace(/\n{2,}/g, "\n")
        .split("\n");
      writeFileSync(
        at(`pdf/${number}.pdf`),
        await pdfOf([lines.slice(0, 24).join("\n"), lines.slice(24).join("\n")], { font: EMBEDDED_FONT }),
      );
    }
    const [first, baseline] = sideBySide("pdf", "pdf-parse");
    expectCount("pdf.db", "actions WHERE status = 'awaiting_price'", 1000);
    report("1,000 PDFs, against pdf-parse alone", first, baseline, 1);
    report("The same folder again, against the first run", exdate("pdf.db", "ingest", "pdf"), first, 0.2);
  },
  markdown() {
    markdown(3000);
    report("3,000 Markdown notices, against remark-parse alone", ...sideBySide("md3000", "remark-parse"), 1);
  },
  scale() {
    report("30,000 notices, against 3,000", markdown(30_000), markdown(3000), 11);
    markdown(5);
    const onePrice = (count, close) => {
      writeFileSync(at("one.csv"), pricesCsv(1, close));
      return exdate(`md${count}.db`, "load", "prices", "one.csv");
    };
    const runs = ["51", "52", "53", "54", "55"].map((close) => [onePrice(30_000, close), onePrice(5, close)]);
    report(
      "One price into 30,000 actions, against five",
      median(runs.map(([large]) => large)),
      median(runs.map(([, small]) => small)),
      2,
    );

    for (let number = 30_000; number < 30_003; number++) writeFileSync(at(`md30000/${number}.md`), notice(number).text);
    report(
      "Three new notices among 30,000, against the first run",
      exdate("md30000.db", "ingest", "md30000"),
      markdown(30_000),
      0.2,
    );
  },
  series() {
    markdown(3000);
    writeFileSync(at("prices.csv"), pricesCsv(3000));
    exdate("md3000.db", "load", "prices", "prices.csv");
    const [tenth, whole] = [100_000, 1_000_000].map((rows) => {
      const source = new Database(at("md3000.db"));
      source.exec(`VACUUM INTO '${at(`series${rows}.db`)}'`).close();
      writeFileSync(at("series.csv"), seriesCsv(rows));
      const run = exdate(`series${rows}.db`, "load", "series", "series.csv");
      expectCount(`series${rows}.db`, "adjusted_series", rows);
      return run;
    });
    report("1,000,000 series rows, against 100,000", whole, tenth, 11);
  },
  page() {
    markdown(5000);
    const { seconds, megabytes } = exdate("md5000.db", "report", "report.html");
    const size = (statSync(at("report.html")).size / 2 ** 20).toFixed(1);
    console.log(`| A report of 5,000 actions (${size} MB) | ${seconds.toFixed(2)} s | | | | ${megabytes} MB | |`);
  },
  quick() {
    markdown(3000);
    for (const args of [["--help"], ["status"], ["show", notice(0).isin]]) {
      const { seconds, megabytes, workers, hasPdfLibrary } = exdate("md3000.db", ...args);
      console.log(
        `| ${args[0]}, with 3,000 actions | ${seconds.toFixed(2)} s | | | no worker or PDF library | ${megabytes} MB | ${workers > 0 || hasPdfLibrary ? "MISSED" : "met"} |`,
      );
    }
  },
};

// Real notices embed their fonts, and reading those is much of the cost of a PDF.
const EMBEDDED_FONT = fileURLToPath(
  new URL("standard_fonts/LiberationSans-Regular.ttf", import.meta.resolve("pdfjs-dist/package.json")),
);

try {
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}\n`);
  console.log("| work | time | compared with | ratio | target | peak memory | |\n|---|---|---|---|---|---|---|");
  for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[part]();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
