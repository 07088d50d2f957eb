// Ties the form, the endpoint, the map and the result panel together.

import { acceptDrops, byId } from "./dom.js";
import { Form } from "./form.js";
import { MapView } from "./map.js";
import { linksPanel, problemsPanel } from "./results.js";
import { bundle, chooseLayer, mimeType } from "./upload.js";
import { call, execute } from "./wps.js";

const INSPECT = "linkplan:Inspect";
const MEGABYTE = 2 ** 20;

/** @typedef {import("./form.js").Sample} Sample */
/** @typedef {import("./form.js").Source} Source */

const map = new MapView();
const tabs = [...byId("tabs").querySelectorAll("button")];
let tab = tabs[0];
let job = new AbortController();
let busy = false;
/** The sample on show, whose other layers and options go when the network changes. @type {Sample | null} */
let sample = null;

/** @type {[Record<string, import("./form.js").Process>, Sample[]]} */
const [processes, samples] = await Promise.all([json("forms.json"), json("samples.json")]);
/** @type {{layers: string[], maxRequestBytes: number}} */
const server = await json("layers.json").catch((error) => {
  byId("error").textContent = error.message;
  byId("error").hidden = false;
  return { layers: [], maxRequestBytes: Infinity };
});

const form = new Form(samples, server.layers, {
  sample: (chosen) => changeLayers(() => loadSample(chosen)),
  named: (input, typeName) => changeLayers(() => loadLayer(input, typeName, typeName ? { typeName } : null)),
  files: (input, files) =>
    changeLayers(async () => {
      const file = await bundle(files);
      await loadLayer(input, file.name, file);
    }),
  value: (input) => {
    const network = form.layers.get("network");
    if (input !== "crs" || !network) return;
    changeLayers(async () => form.layers.set("network", await preview(network.label, network.source, form.values.get("crs"))));
  },
});

tabs.forEach((button) => (button.onclick = () => showTab(button)));
acceptDrops(document.body, (files) => form.listener.files("network", files));
byId("cancel").onclick = () => job.abort();
byId("form").onsubmit = (event) => {
  event.preventDefault();
  whileBusy(run);
};
showTab(tab);
setBusy();
map.addOutlines(await json("countries.json"));

/** @param {string} url @param {RequestInit} [options] */
async function json(url, options) {
  return (await call(url, options)).json();
}

/** @param {HTMLButtonElement} button */
function showTab(button) {
  tab = button;
  tabs.forEach((other) => other.setAttribute("aria-pressed", String(other === button)));
  byId("run").textContent = button.dataset.action ?? "";
  form.show(processes[button.value]);
}

function setBusy() {
  [byId("fields"), ...tabs].forEach((control) => control.toggleAttribute("disabled", busy));
  byId("run").toggleAttribute("disabled", !form.layers.has("network"));
  byId("run").hidden = busy;
  byId("running").hidden = !busy;
}

/** Does one thing at a time, and shows what goes wrong. @param {() => Promise<unknown>} work */
async function whileBusy(work) {
  if (busy) return;
  const focused = document.activeElement?.id;
  busy = true;
  job = new AbortController();
  byId("error").hidden = true;
  setBusy();
  try {
    await work();
  } catch (error) {
    byId("error").textContent = form.inOwnWords(error instanceof Error ? error.message : String(error));
    byId("error").hidden = job.signal.aborted;
  }
  busy = false;
  setBusy();
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

/** @param {number} percent @param {string} task */
function showProgress(percent, task) {
  if (percent > 0) byId("progress").setAttribute("value", String(percent));
  else byId("progress").removeAttribute("value");
  byId("task").textContent = task;
}

/** A layer that cannot be read leaves everything as it was. @param {() => Promise<unknown>} change */
function changeLayers(change) {
  return whileBusy(async () => {
    showProgress(0, "Reading the layer");
    const before = form.layers.get("network");
    try {
      await change();
      form.dropMissingFields(Object.values(processes));
    } finally {
      form.render();
    }
    byId("result").hidden = true;
    map.showInputs(new Map([...form.layers].map(([name, layer]) => [name, layer.preview])));
    const network = form.layers.get("network");
    if (network !== before) map.fit();
    if (network?.preview.unplaced) throw new Error(network.preview.unplaced);
  });
}

/** @param {Sample} chosen */
async function loadSample(chosen) {
  const layers = new Map();
  for (const [input, name] of Object.entries(chosen.layers)) {
    layers.set(input, await preview(input === "network" ? chosen.title : name, { typeName: `sample:${name}` }));
  }
  form.layers = layers;
  form.values = new Map(Object.entries(chosen.values));
  sample = chosen;
}

/** @param {string} input @param {string} label @param {Source | null} source */
async function loadLayer(input, label, source) {
  const layer = source && (await preview(label, source));
  if (input === "network") {
    // A coordinate system that was given for one network must not misplace the next.
    form.values.delete("crs");
    for (const [name, own] of Object.entries({ ...sample?.layers, ...sample?.values })) {
      if (form.layers.get(name)?.label === own) form.layers.delete(name);
      if (form.values.get(name) === own) form.values.delete(name);
    }
    sample = null;
  }
  if (layer) form.layers.set(input, layer);
  else form.layers.delete(input);
}

/**
 * @param {string} label
 * @param {Source} source
 * @param {string} [crs] in place of the layer's own
 * @returns {Promise<import("./form.js").Layer>}
 */
async function preview(label, source, crs = "") {
  const { signal } = job;
  const query = new URLSearchParams({ crs });
  if (!(source instanceof File)) {
    query.set("layer", source.typeName);
    return { label, source, preview: await json(`preview?${query}`, { signal }) };
  }
  // Base64 makes four bytes of three.
  const most = 0.75 * server.maxRequestBytes;
  if (source.size > most) {
    throw new Error(`${label} is larger than ${Math.floor(most / MEGABYTE)} MB. Zip it, or offer it with serve --layers.`);
  }
  query.set("name", label);
  query.set("mimeType", mimeType(source));
  const answer = await json(`preview?${query}`, { method: "POST", body: source, signal });
  if (!answer.layers) return { label, source, preview: answer };
  await chooseLayer(source, answer.layers);
  return preview(label, source, crs);
}

async function run() {
  const network = form.layers.get("network");
  if (!network) return;
  const layer = tab.value === INSPECT ? "problems" : "links";
  const stem = network.label.replace(/\.\w+$/, "").replace(/[^\p{L}\p{N}]+/gu, "-").toLowerCase();
  const shapes = network.preview.unplaced ? "application/json" : "application/geo+json";
  const files = [
    { name: "report", mimeType: "text/html", label: "Report", extension: "html" },
    { name: layer, mimeType: "application/zip", label: "Shapefile", extension: "zip" },
    { name: layer, mimeType: shapes, label: "GeoJSON", extension: "geojson" },
    { name: layer, mimeType: "text/csv", label: "CSV", extension: "csv" },
    { name: "summary", mimeType: "application/json", label: "Summary", extension: "json" },
  ].filter(({ name }) => name !== "report" || layer === "links");

  const request = { process: tab.value, inputs: form.request(), outputs: files };
  const references = await execute(request, showProgress, job.signal);
  if (!references) return;
  // The downloads are kept here, since the server forgets a result after a while.
  const blobs = await Promise.all(references.map(async ({ url }) => (await call(url)).blob()));
  /** @param {string} label */
  const read = async (label) => JSON.parse(await blobs[files.findIndex((file) => file.label === label)].text());
  const [summary, { features }] = await Promise.all([read("Summary"), read("GeoJSON")]);

  const panel = byId("result");
  panel.querySelectorAll("a").forEach((old) => URL.revokeObjectURL(old.href));
  const downloads = files.map(({ name, label, extension }, i) => ({
    label,
    url: URL.createObjectURL(new Blob([blobs[i]], { type: "application/octet-stream" })),
    fileName: `${stem}-${name}.${extension}`,
  }));
  const result = { summary, features, downloads, inOwnWords: form.inOwnWords.bind(form) };
  map.keepingInView(() => (panel.hidden = false));
  panel.replaceChildren(...(layer === "links" ? linksPanel : problemsPanel)(result, map));
  panel.scrollTop = 0;
  // On a narrow screen the form is above the map.
  scrollTo(0, byId("side").offsetHeight);
}
