// Installs the dependencies, but only if one is missing, is of another version, or was built for another Node.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

function isInstalled([folder, { version, optional }]) {
  const manifest = `${folder}/package.json`;
  return existsSync(manifest) ? readJson(manifest).version === version : optional === true;
}

const hasPackages = Object.entries(readJson("package-lock.json").packages).every(
  (entry) => entry[0] === "" || isInstalled(entry),
);
const hasSqlite = () => spawnSync(process.execPath, ["-e", "new (require('better-sqlite3'))(':memory:')"]).status === 0;

if (!hasPackages || !hasSqlite()) {
  console.error("Installing dependencies. Where better-sqlite3 has to be compiled, this takes about two minutes.");
  const { status } = spawnSync("npm ci --include=dev --no-audit --no-fund --loglevel=error", {
    stdio: ["ignore", 2, 2],
    shell: true,
  });
  process.exitCode = status ?? 1;
}
