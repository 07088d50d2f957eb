// Scenario files, as the command line has them. A path in one is only ever a name to ask the user for.

import { LISTS } from "./study.js";
import { base64 } from "./upload.js";

const VERSION = 1;
/** Enough of a file's start to tell a scenario from a layer. */
const OPENING_BYTES = 2000;

/** @typedef {import("./study.js").Study} Study */
/** @typedef {{values: Record<string, string>, origins: Map<string, import("./study.js").Origin>, missing: import("./study.js").Missing[]}} Scenario */

/** With a copy of each file that is in use. @param {Study} study */
export async function scenarioFile(study) {
  /** @type {Record<string, object>} */
  const layers = {};
  for (const { role, source, part: layer, encoding } of study.layers.filter(({ role }) => role)) {
    layers[role] =
      source instanceof File
        ? { name: source.name, layer, encoding, base64: await base64(source) }
        : { published: source.typeName };
  }
  for (const { role, path, part: layer, encoding } of study.missing) layers[role] = { path, layer, encoding };
  for (const list of LISTS.filter((name) => study.lines[name].length > 0)) {
    layers[list] = { type: "FeatureCollection", features: study.lines[list] };
  }
  return new Blob([JSON.stringify({ version: VERSION, inputs: study.values, layers }, null, 1), "\n"]);
}

/** @param {File} file */
export async function isScenario(file) {
  const opening = await file.slice(0, OPENING_BYTES).text();
  return (
    /^\s*\{\s*"(inputs|layers)"\s*:\s*\{/.test(opening) ||
    /^\s*\{\s*"version"\s*:\s*[\d.]+\s*(\}|,\s*"(?!type"|features"|name"|crs"))/.test(opening)
  );
}

/** @param {File} file @param {import("./form.js").Input[]} known every input @returns {Promise<Scenario>} */
export async function readScenario(file, known) {
  /** @param {string} words */
  const fault = (words) => new Error(`${file.name} ${words}`);
  /** @param {object} object @param {string[]} keys */
  const onlyKeys = (object, keys) => {
    const unknown = Object.keys(object).find((key) => !keys.includes(key));
    if (unknown !== undefined) throw fault(`has the unknown key "${unknown}". It may have there: ${keys.join(", ")}.`);
  };
  const root = await new Response(file).json().catch(() => {
    throw fault("is not valid JSON. Mend it, or save the scenario again.");
  });
  if (typeof root?.version !== "number") throw fault('is not a scenario: it has no "version" number.');
  if (root.version !== VERSION) {
    const advice = root.version > VERSION ? " Open it with a newer linkplan." : "";
    throw fault(`is a scenario of version ${root.version}, and this linkplan reads version ${VERSION}.${advice}`);
  }
  onlyKeys(root, ["version", "inputs", "layers"]);
  /** @param {"inputs" | "layers"} key @returns {[string, any][]} */
  const section = (key) =>
    Object.entries(root[key] ?? {}).filter(([name, value]) => {
      const input = known.find((each) => each.name === name);
      if (!input) throw fault(`has "${name}", which is no input. Spell it as in docs/inputs.md, such as timeLimit.`);
      const place = input.kind === "layer" ? "layers" : "inputs";
      if (place !== key) throw fault(`has "${name}" under "${key}". Move it to "${place}".`);
      return value !== null;
    });

  /** @type {Scenario} */
  const scenario = { values: {}, origins: new Map(), missing: [] };
  for (const [name, value] of section("inputs")) {
    if (typeof value === "object") throw fault(`gives "${name}" several values. Give it one, as text.`);
    if (String(value).trim()) scenario.values[name] = String(value).trim();
  }
  for (const [role, value] of section("layers")) {
    const entry = typeof value === "string" ? { path: value } : value;
    const choices = { part: entry.layer?.toString(), encoding: entry.encoding?.toString() };
    if (entry.type === "FeatureCollection") {
      const source = new File([JSON.stringify(entry)], `${entry.name ?? role}.geojson`);
      if (entry.features?.length !== 0) scenario.origins.set(role, { source });
    } else if (typeof entry.path === "string") {
      onlyKeys(entry, ["path", "layer", "encoding"]);
      scenario.missing.push({ role, path: entry.path, ...choices });
    } else if (typeof entry.base64 === "string" && typeof entry.name === "string") {
      onlyKeys(entry, ["name", "base64", "layer", "encoding"]);
      const content = decoded(entry.base64);
      if (!content) throw fault(`holds a damaged copy of "${role}". Save the scenario again.`);
      scenario.origins.set(role, { source: new File([content], entry.name), ...choices });
    } else if (typeof entry.published === "string") {
      onlyKeys(entry, ["published"]);
      scenario.origins.set(role, { source: { typeName: entry.published } });
    } else {
      throw fault(`does not say where "${role}" is. Give a "path", a "name" with "base64", or a GeoJSON FeatureCollection.`);
    }
  }
  return scenario;
}

/** The name of the file that a path ends in. @param {import("./study.js").Missing} missing */
export function fileName({ path }) {
  return path.replace(/^.*[\\/]|#[^#.]*$/g, "");
}

/** @param {string} text in base64 */
function decoded(text) {
  try {
    const bytes = atob(text);
    return new Uint8Array(bytes.length).map((_, i) => bytes.charCodeAt(i));
  } catch {
    return null;
  }
}
