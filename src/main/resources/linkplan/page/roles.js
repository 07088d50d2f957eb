// Guesses what each dropped layer is for, from its shapes, its name and its attributes.

import { shapeOf } from "./layers.js";
import { EMPTY, isList, layerFor } from "./study.js";

/** @typedef {import("./study.js").Layer} Layer */
/** @typedef {import("./study.js").Study} Study */

const STREETS = /\b(street|road|highway|voie|voirie|rues?\b|stra(ss|ß)e|calle|corridor)/;
const PEOPLE = /\b(pop|census|inhabit|residents?\b|households?\b|einwohner|jobs\b)/;
/** The first that fits, by the layer's name or by one of its attributes. @type {[string, string, RegExp, RegExp?][]} */
const SIGNS = [
  ["line", "locked", /\b(locked|committed|promised)/],
  ["line", "vetoed", /\bveto/],
  ["line", "shortlist", /\b(shortlist|candidate)/],
  ["line", "links", /\b(drawn|proposal|my links)/, /^cum cost$/],
  ["line", "trips", /\b(trips|desire|od)\b/],
  ["line", "barriers", /\b(barrier|rivers?\b|streams?\b|waterways?\b|canals?\b)/],
  ["point", "sources", /\b(source|tank|plant|reservoir|substation|generator)/],
  ["point", "newNodes", /\b(new|planned|proposed|future)\b/],
  ["point", "nodes", /\b(station|stop|node|junction|site|customer|cities)/],
  ["point", "places", /\b(census|cell|grid|zone|place|pop)/],
  ["point", "nodes", /^/],
  ["polygon", "costAreas", /\b(cost|parks?\b|forest|protected)/, /^(multiplier|factor)$/],
  ["polygon", "places", /\b(census|cell|zone|tract|district|pop)/, PEOPLE],
  ["polygon", "barriers", /^/],
  ["table", "trips", /^/],
];

/**
 * The study with these layers as well. A new network starts a new study, to which only the user's
 * own layers of the same area come along.
 * @param {Study} study
 * @param {Layer[]} added
 * @returns {Study}
 */
export function withLayers(study, added) {
  const old = layerFor(study, "network");
  const guessed = added.map((layer) => ({ ...layer, role: layer.role || guess(layer) }));
  const open = guessed.filter((layer) => shapeOf(layer) === "line" && !layer.role);
  const nearby = old && !isSample(old) && open.some((layer) => overlap(layer, old)) ? [old] : [];
  const candidates = [...open, ...nearby];
  const awaited = study.missing.some(({ role }) => role === "network");
  const network =
    guessed.find(({ role }) => role === "network") ??
    (awaited ? undefined : candidates.find((layer) => !isStreets(layer))) ??
    (awaited ? undefined : (open[0] ?? old ?? guessed.find((layer) => layer.role === "barriers" && shapeOf(layer) === "line")));
  const starts = old && network && network !== old;
  const kept = starts ? study.layers.filter((layer) => comesAlong(layer, network, nearby.length > 0)) : study.layers;
  const fresh = guessed.map((layer) => {
    if (layer === network) return { ...layer, role: "network" };
    return open.includes(layer) && isStreets(layer) ? { ...layer, role: "corridors" } : layer;
  });
  const earlier = kept.map((layer) => (starts && layer === old ? { ...layer, role: "corridors" } : layer));
  // Of two for one input the newer is used, and of two in one drop the first.
  const taken = new Set();
  /** @param {Layer} layer */
  const alone = (layer) => {
    const free = isList(layer.role) || !taken.has(layer.role);
    taken.add(layer.role);
    return free ? layer : { ...layer, role: "" };
  };
  const newer = fresh.map(alone);
  const older = earlier.map(alone).filter((layer) => !newer.some(({ label }) => label === layer.label));
  return { ...(starts ? EMPTY : study), layers: [...older, ...newer] };
}

/** @param {Layer} layer */
function guess(layer) {
  const name = words(layer.label);
  const fields = layer.preview.fields.map(words);
  const sign = SIGNS.find(([shape, , byName, byField]) => {
    return shape === shapeOf(layer) && (byName.test(name) || fields.some((field) => byField?.test(field)));
  });
  return sign?.[1] ?? "";
}

/** @param {Layer} layer @param {Layer} network @param {boolean} sameArea as the old network */
function comesAlong(layer, network, sameArea) {
  if (isSample(layer)) return false;
  if (layer.role === "network") return sameArea && isStreets(layer) && !isStreets(network);
  return shapeOf(layer) === "table" ? sameArea : overlap(layer, network);
}

/** @param {Layer} layer */
function isStreets(layer) {
  return STREETS.test(words(layer.label));
}

/** @param {Layer} layer */
function isSample({ source }) {
  return !(source instanceof File) && source.typeName.startsWith("sample:");
}

/** @param {string} name */
function words(name) {
  return name.replace(/(?<=[a-z])(?=[A-Z])|[_.:-]/g, " ").toLowerCase();
}

/** @param {Layer} one @param {Layer} other */
function overlap(one, other) {
  const [a, b] = [one, other].map(({ preview }) => {
    const shapes = [...preview.lines, ...preview.points, ...preview.polygons];
    return L.bounds(
      shapes.flatMap(([ring]) => [L.point(ring[0], ring[1]), L.point(ring[ring.length - 2], ring[ring.length - 1])]),
    );
  });
  return a.isValid() && b.isValid() && a.intersects(b);
}
