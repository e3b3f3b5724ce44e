// Runs the built command on the samples, into a database that git ignores.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { openDatabase } from "exdate";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const DATABASE = "demo.db";
rmSync(DATABASE, { force: true });

function exdate(args, stdout = "inherit") {
  console.log(`$ exdate ${args.join(" ")}`);
  execFileSync(process.execPath, ["dist/src/cli/main.js", ...args, "--db", DATABASE], {
    stdio: ["ignore", stdout, "inherit"],
  });
}

exdate(["ingest", "samples/notices"]);
for (const kind of ["prices", "series", "positions", "dividends"])
  exdate(["load", kind, `samples/${kind}.csv`], "ignore");

const database = await openDatabase(DATABASE);
const actions = await database.rows("actions");
database.close();

const columns = ["effective_date", "exchange", "company", "event_type", "ratio", "status"];
const rows = actions
  .map((action) => columns.map((column) => action[column] ?? ""))
  .sort((a, b) => (a[0] || "9").localeCompare(b[0] || "9"));
const widths = columns.map((column, index) => Math.max(column.length, ...rows.map((row) => row[index].length)));
console.log();
for (const row of [columns, ...rows])
  console.log(
    row
      .map((cell, index) => cell.padEnd(widths[index]))
      .join("  ")
      .trimEnd(),
  );
console.log(`\nNext: npx exdate show CA240305DE1 --db ${DATABASE}`);
