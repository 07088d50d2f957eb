// Runs a process on a study, and keeps the results, so that undo and comparing need no server.

import { inputsOf, layerFor, signature } from "./study.js";
import { call, execute } from "./wps.js";

export const [PLAN, EVALUATE, INSPECT] = ["linkplan:Plan", "linkplan:Evaluate", "linkplan:Inspect"];
const MOST_KEPT = 12;

/** @typedef {import("./study.js").Study} Study */
/** @typedef {import("./study.js").Feature} Feature */
/** @typedef {{name: string, mimeType: string, label?: string, extension?: string}} Wanted with a label, it is offered as a download */
/**
 * @typedef {object} Result
 * @property {string} title
 * @property {string} process
 * @property {Study} study
 * @property {Record<string, any>} summary
 * @property {Record<string, Feature[]>} layers by output
 * @property {{label: string, fileName: string, content: Blob}[]} downloads
 */
/** @typedef {{signal: AbortSignal, progress: (percent: number, task: string) => void}} Watcher */

export class Runs {
  /** The newest last. @type {Result[]} */
  results = [];
  /** @type {WeakMap<Result, string>} */
  #signatures = new WeakMap();

  /** @param {Record<string, import("./form.js").Process>} processes */
  constructor(processes) {
    this.processes = processes;
  }

  /** @param {Study} study @param {string} process */
  find(study, process) {
    const wanted = signature(study, this.processes[process]);
    return this.results.filter((result) => this.#signatures.get(result) === wanted).pop();
  }

  /** The other plans for the same network, the newest first. @param {Result} result */
  rivals(result) {
    const network = layerFor(result.study, "network")?.source;
    const same = this.results.filter(
      (other) => other.process !== INSPECT && layerFor(other.study, "network")?.source === network,
    );
    return same.filter((other) => other !== result && other.summary.before !== null).reverse();
  }

  /** With everything that can be shown or downloaded. Null when it was cancelled. @param {Study} study @param {string} process @param {Watcher} watcher */
  async run(study, process, watcher) {
    const main = process === INSPECT ? "problems" : "links";
    const shapes = shapesType(study);
    /** @type {Wanted[]} */
    const wanted = [
      { name: "report", mimeType: "text/html", label: "Report", extension: "html" },
      { name: main, mimeType: "application/zip", label: "Shapefile", extension: "zip" },
      { name: main, mimeType: shapes, label: "GeoJSON", extension: "geojson" },
      { name: main, mimeType: "text/csv", label: "CSV", extension: "csv" },
      { name: "summary", mimeType: "application/json", label: "Summary", extension: "json" },
      { name: "benefits", mimeType: shapes, label: "Benefits", extension: "geojson" },
      { name: "flows", mimeType: shapes, label: "Flows", extension: "geojson" },
    ].filter(({ name }) => main === "links" || name === main || name === "summary");
    const result = await this.ask(study, process, wanted, watcher);
    if (!result) return null;
    const replaced = this.find(study, process);
    const numbers = this.rivals(result).map(({ title }) => Number(title.split(" ").pop()));
    result.title = replaced?.title ?? `${process === PLAN ? "Plan" : "Evaluation"} ${1 + Math.max(0, ...numbers)}`;
    this.#signatures.set(result, signature(study, this.processes[process]));
    this.results = [...this.results.filter((other) => other !== replaced), result].slice(-MOST_KEPT);
    return result;
  }

  /** The summary and these layers alone. The result is not kept. @param {Study} study @param {string} process @param {string[]} layers @param {Watcher} watcher */
  glance(study, process, layers, watcher) {
    const wanted = layers.map((name) => ({ name, mimeType: shapesType(study) }));
    return this.ask(study, process, [...wanted, { name: "summary", mimeType: "application/json" }], watcher);
  }

  /** @param {Study} study @param {string} process @param {Wanted[]} outputs @param {Watcher} watcher @returns {Promise<Result | null>} */
  async ask(study, process, outputs, { progress, signal }) {
    const references = await execute({ process, inputs: inputsOf(study, this.processes[process]), outputs }, progress, signal);
    if (!references) return null;
    // The downloads are kept here, since the server forgets a result after a while.
    const blobs = await Promise.all(references.map(async ({ url }) => (await call(url)).blob()));
    const stem = layerFor(study, "network")
      ?.preview.name.replace(/[^\p{L}\p{N}]+/gu, "-")
      .toLowerCase();
    /** @type {Result} */
    const result = { title: "", process, study, summary: {}, layers: {}, downloads: [] };
    for (const [i, { name, mimeType, label, extension }] of outputs.entries()) {
      const parsed = mimeType.endsWith("json") ? await new Response(blobs[i]).json() : null;
      if (name === "summary") result.summary = parsed;
      else if (parsed) result.layers[name] = parsed.features;
      const isVoid = ["flows", "benefits"].includes(name) && parsed.features.length === 0;
      if (label && !isVoid) result.downloads.push({ label, fileName: `${stem}-${name}.${extension}`, content: blobs[i] });
    }
    return signal.aborted ? null : result;
  }
}

/** Longitude and latitude, unless the network has no place on the earth. @param {Study} study */
function shapesType(study) {
  return layerFor(study, "network")?.preview.unplaced ? "application/json" : "application/geo+json";
}
