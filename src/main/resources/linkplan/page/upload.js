// Turns what the user picked or dropped into a file for each layer.

import { byId, el } from "./dom.js";

/** These belong to the layer of the same name. */
const SIDECAR = /\.(shx|dbf|prj|cpg|cst|csvt|mid)$/i;
/** Indexes, styles and metadata that come along with a layer. */
const LITTER = /^\.|\.(qix|sbn|sbx|qpj|qml|qmd|sld|lyrx?|idx|ain|aih|gfs|xsd|(shp|aux)\.xml|gpkg-(wal|shm))$/i;
/** More layers than this are unlikely to be all for one plan. */
const MOST_TICKED = 6;

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/**
 * Each file as it is, or in a zip with its sidecars or the rest of its timetable. They are copies, which outlive the files on disk.
 * @param {File[]} picked
 * @returns {Promise<File[]>}
 */
export async function bundles(picked) {
  if (picked.some(({ name }) => name === "stop_times.txt")) {
    const feed = picked.filter(({ name }) => name.endsWith(".txt"));
    return [new File(await zip(feed), "gtfs.zip"), ...(await bundles(picked.filter((file) => !feed.includes(file))))];
  }
  const files = picked.length > 1 ? picked.filter(({ name }) => !LITTER.test(name)) : picked;
  /** @param {File} file */
  const namesakes = (file) => files.filter((other) => other !== file && stem(other.name) === stem(file.name));
  /** A .dbf with no other part of a shapefile is a table. @param {File} file */
  const isTable = (file) => /\.dbf$/i.test(file.name) && !namesakes(file).some(({ name }) => /\.(shp|shx|prj)$/i.test(name));
  const layers = files.filter((file) => !SIDECAR.test(file.name) || isTable(file));
  const broken =
    files.find((file) => !layers.includes(file) && !namesakes(file).some((other) => layers.includes(other))) ??
    layers.find((file) => /\.shp$/i.test(file.name) && !namesakes(file).some(({ name }) => /\.dbf$/i.test(name)));
  if (broken) {
    throw new Error(`${broken.name} is only a part of a shapefile. Choose its .shp, .dbf and .prj together, or a zip of them.`);
  }
  const copies = layers.map(async (file) => {
    const parts = /\.(shp|dbf|csv|tsv|mif)$/i.test(file.name) ? namesakes(file).filter((other) => !layers.includes(other)) : [];
    return parts.length > 0
      ? new File(await zip([file, ...parts]), `${file.name}.zip`)
      : new File([await bytes(file)], file.name);
  });
  return Promise.all(copies);
}

/** "roads" for Roads.shp, and for roads.shp.zip. @param {string} name */
export function stem(name) {
  return name.replace(/(\.(shp|dbf|csv|tsv|mif)(?=\.zip$))?\.\w+$/i, "").toLowerCase();
}

/** Asks which of a file's layers to use. @param {string} name @param {string[]} layers */
export async function chooseLayers(name, layers) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("which"));
  const boxes = layers.map((layer) => el("input", { type: "checkbox", value: layer, checked: layers.length <= MOST_TICKED }));
  const buttons = el("p", {}, el("button", { value: "use", className: "primary" }, "Use these"), " ", el("button", {}, "Cancel"));
  const form = el("form", { method: "dialog" }, ...boxes.map((box) => el("label", {}, box, " ", box.value)), buttons);
  dialog.replaceChildren(el("h2", { id: "which-title" }, `Which layers of ${name}?`), form);
  dialog.returnValue = "";
  dialog.showModal();
  await new Promise((resolve) => (dialog.onclose = resolve));
  const chosen = boxes.filter((box) => dialog.returnValue && box.checked).map((box) => box.value);
  if (chosen.length === 0) throw new Error(`No layer of ${name} was chosen.`);
  return chosen;
}

/** It names no format, since the server knows that better than the browser. @param {import("./study.js").Origin} origin */
export function mimeType({ source, part, encoding }) {
  const parameters = Object.entries({ filename: source instanceof File ? source.name : "", layer: part, charset: encoding });
  const quoted = parameters.map(([key, value]) => (value ? `; ${key}="${value.replace(/["\\]/g, "\\$&")}"` : ""));
  return `application/octet-stream${quoted.join("")}`;
}

/** @param {File} file */
function bytes(file) {
  return file.arrayBuffer().catch(() => {
    throw new Error(`${file.name} cannot be read. If it is a folder, drop the files in it, or a zip of it.`);
  });
}

/** @param {Blob} blob @returns {Promise<string>} */
export function base64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^[^,]*,/, ""));
    reader.onerror = () => reject(new Error("The file has changed or gone. Choose it again."));
    reader.readAsDataURL(blob);
  });
}

/** The pieces of a zip with no compression. @param {File[]} files */
async function zip(files) {
  /** @type {BlobPart[]} */
  const entries = [];
  /** @type {BlobPart[]} */
  const directory = [];
  let offset = 0;
  let directorySize = 0;
  for (const file of files) {
    const content = new Uint8Array(await bytes(file));
    const name = new TextEncoder().encode(file.name);
    const crc = ~content.reduce((sum, byte) => CRC_TABLE[(sum ^ byte) & 0xff] ^ (sum >>> 8), -1);
    // Version 2.0, UTF-8 names, stored, 1 January 1980.
    const facts = [20, 0x800, 0, 0, 0x21, ...wide(crc), ...wide(file.size), ...wide(file.size), name.length, 0];
    entries.push(words([0x4b50, 0x0403, ...facts]), name, content);
    directory.push(words([0x4b50, 0x0201, 20, ...facts, 0, 0, 0, 0, 0, ...wide(offset)]), name);
    offset += 30 + name.length + file.size;
    directorySize += 46 + name.length;
  }
  const end = [0x4b50, 0x0605, 0, 0, files.length, files.length, ...wide(directorySize), ...wide(offset), 0];
  return [...entries, ...directory, words(end)];
}

/** A 32-bit number as two words, the low one first. @param {number} value */
function wide(value) {
  return [value & 0xffff, value >>> 16];
}

/** @param {number[]} values */
function words(values) {
  return Uint8Array.from(values.flatMap((value) => [value & 0xff, value >>> 8]));
}
