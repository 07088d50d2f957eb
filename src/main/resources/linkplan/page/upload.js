// Turns what the user picked or dropped into one file for the server.

import { byId, el } from "./dom.js";

const SHAPEFILE_PART = /\.(shp|shx|dbf|prj|cpg|cst)$/i;
const LAYER = /\.(shp|zip|geojson|json|gpkg|gml|csv)$/i;

/** @type {WeakMap<File, string>} */
const chosenLayers = new WeakMap();

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/**
 * One file as it is, or the parts of a shapefile as a zip.
 * @param {File[]} picked
 * @returns {Promise<File>}
 */
export async function bundle(picked) {
  const parts = picked.filter((file) => SHAPEFILE_PART.test(file.name));
  const layers = picked.filter((file) => LAYER.test(file.name));
  if (picked.length === 1 && parts.length === 0) return picked[0];
  // Indexes, styles and metadata that come along with a layer are passed over.
  if (layers.length === 1 && !parts.includes(layers[0])) return layers[0];
  if (layers.length > 1 || parts.length === 0) {
    throw new Error("Choose one layer at a time. Stations, barriers and other layers go under Advanced.");
  }
  const shapes = parts.find((file) => /\.shp$/i.test(file.name));
  if (!shapes || !parts.some((file) => /\.dbf$/i.test(file.name))) {
    throw new Error("A shapefile is several files. Choose its .shp, .dbf and .prj together, or a zip of them.");
  }
  return new File(await zip(parts), shapes.name.replace(/shp$/i, "zip"));
}

/**
 * Asks which of a file's layers to use, and names that in the file's MIME type.
 * @param {File} file
 * @param {string[]} layers
 */
export async function chooseLayer(file, layers) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("which"));
  const buttons = layers.map((layer) => el("button", { value: layer }, layer));
  dialog.replaceChildren(el("h2", {}, `Which layer of ${file.name}?`), el("form", { method: "dialog" }, ...buttons));
  dialog.returnValue = "";
  dialog.showModal();
  await new Promise((resolve) => (dialog.onclose = resolve));
  const layer = dialog.returnValue;
  if (!layer) throw new Error(`No layer of ${file.name} was chosen.`);
  chosenLayers.set(file, layer);
}

/** Empty unless it names a layer, since the server knows a format better than the browser. @param {File} file */
export function mimeType(file) {
  return chosenLayers.has(file) ? `application/octet-stream; layer=${chosenLayers.get(file)}` : "";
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
    const content = new Uint8Array(await file.arrayBuffer());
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
