// Ruff's checks and formatter, from its WebAssembly build, for machines with no ruff command.
// Usage: node ruff.js SETTINGS_AS_JSON [--format] FILE...

import { readFileSync, writeFileSync } from "node:fs";
import ruff from "@astral-sh/ruff-wasm-nodejs";

const [settings, ...rest] = process.argv.slice(2);
const workspace = new ruff.Workspace(JSON.parse(settings), ruff.PositionEncoding.Utf16);

/** @param {string} finding */
function report(finding) {
  console.error(finding);
  process.exitCode = 1;
}

for (const file of rest.filter((argument) => argument !== "--format")) {
  const formatted = workspace.format(readFileSync(file, "utf8"));
  if (rest.includes("--format")) writeFileSync(file, formatted);
  const source = readFileSync(file, "utf8");
  if (source !== formatted) report(`${file}: not formatted. Run .ci/lint-python --format`);
  for (const { start_location: at, code, message } of workspace.check(source)) {
    report(`${file}:${at.row}:${at.column}: ${code} ${message}`);
  }
}
