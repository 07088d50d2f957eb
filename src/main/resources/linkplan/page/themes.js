// What lies under the links: the layers that were given, who gains, and how flows shift.

import { lines } from "./routes.js";
import * as words from "./words.js";

/** @typedef {import("./study.js").Shape} Shape */
/** @typedef {import("./study.js").Feature} Feature */
/** @typedef {import("./sheet.js").Style} Style */
/** @typedef {{label: string, colour: string, look?: string}} Key an entry in the legend */
/** @typedef {{shapes: Shape[], style: Style, tip?: (index: number) => string}} Part */
/** @typedef {{key: Key, parts: Part[], isClutter?: boolean}} Theme clutter is hidden under a result, unless it is asked for */

/** Back to front. @type {Record<string, Key & {width?: number, radius?: number}>} */
const LOOKS = {
  places: { label: "Places", colour: "#c9a66b", radius: 2.5 },
  costAreas: { label: "Cost areas", colour: "#6aa84f" },
  barriers: { label: "Barriers", colour: "#3d8fd1" },
  corridors: { label: "Corridors", colour: "#c4c0b6", width: 1.5 },
  trips: { label: "Trips", colour: "#7a4fc040", width: 1.5 },
  shortlist: { label: "Shortlist", colour: "#a58fd0" },
  network: { label: "Existing network", colour: "#56708a", width: 2.25 },
  nodes: { label: "Stations or sites", colour: "#22313f", look: "ring", radius: 3.5 },
  newNodes: { label: "New places", colour: "#e8a33d", radius: 5.5 },
  sources: { label: "Sources", colour: "#0a6ebd", look: "square", radius: 6 },
};
/** With more shapes than these, lines are drawn thin and points small. */
const [MANY_LINES, MANY_POINTS] = [2000, 100];
/** A change in trips below this share of the greatest is drawn as none. */
const NOTICEABLE = 0.01;
/** By the fall in a place's minutes, or in the breaks that cut it off. @type {[number, string, string][]} */
const BENEFITS = [
  [-Infinity, "#d9822b", "Worse off"],
  [-0.01, "#c5ccd3", "Much the same"],
  [0.01, "#b5e2c4", "1 to 5% better off"],
  [0.05, "#5fbf8f", "5 to 10% better off"],
  [0.1, "#25916a", "10 to 20% better off"],
  [0.2, "#084d3a", "Over 20% better off"],
];

/** @param {import("./study.js").Layer[]} layers @param {import("./desire.js").Pair[]} pairs the busiest, from a table of trips @returns {Theme[]} */
export function givenThemes(layers, pairs) {
  const unplaced = Boolean(layers.find(({ role }) => role === "network")?.preview.unplaced);
  return Object.entries(LOOKS).flatMap(([role, { label, colour, look, width = 2, radius = 3 }]) => {
    if (role === "trips" && pairs.length > 0) {
      const parts = sized(
        pairs,
        (pair) => 8 * (pair.trips / pairs[0].trips),
        (pair) => [[pair.line]],
        (size) => ({ stroke: colour, width: Math.max(1, size) }),
      );
      return [{ key: { label: "Busiest trips", colour: colour.slice(0, 7) }, parts, isClutter: role === "trips" }];
    }
    const preview = layers.find((layer) => layer.role === role)?.preview;
    if (!preview || Boolean(preview.unplaced) !== unplaced) return [];
    const small = preview.points.length > MANY_POINTS && role !== "sources";
    const dot = look === "ring" || role === "network" ? { fill: "#fff", stroke: colour } : { fill: colour, stroke: "#fff" };
    const parts = [
      {
        shapes: preview.polygons,
        style: { fill: colour + (role === "places" ? "1c" : "59"), stroke: `${colour}59`, width: 0.5 },
      },
      { shapes: preview.lines, style: { stroke: colour, width: preview.lines.length > MANY_LINES ? 1 : width } },
      {
        shapes: preview.points,
        style: { ...dot, width: small ? 0.75 : 1.5, radius: small ? 2 : radius, square: look === "square" },
      },
    ].filter(({ shapes }) => shapes.length > 0);
    const key = {
      label,
      colour: colour.slice(0, 7),
      look: look ?? (preview.polygons.length > 0 ? "area" : preview.lines.length > 0 ? "" : "point"),
    };
    return parts.length > 0 ? [{ key, parts, isClutter: role === "trips" }] : [];
  });
}

/** The width is the change in trips. @param {Feature[]} flows @returns {Theme[]} */
export function flowThemes(flows) {
  /** @param {Feature} flow */
  const shift = ({ properties }) => properties.trips_1 - properties.trips_0;
  const most = flows.reduce((greatest, flow) => Math.max(greatest, Math.abs(shift(flow))), 0);
  /** @param {Feature} flow */
  const tip = ({ properties }) => `${words.number(properties.trips_0)} trips before, ${words.number(properties.trips_1)} after`;
  return /** @type {const} */ ([
    [-1, "#d9822b", "Fewer trips"],
    [1, "#1d6fb0", "More trips"],
  ]).flatMap(([sign, colour, label]) => {
    const some = flows.filter((flow) => sign * shift(flow) > NOTICEABLE * most);
    const top = some.reduce((greatest, flow) => Math.max(greatest, sign * shift(flow)), 0);
    /** @param {Feature} flow */
    const shapes = (flow) => lines(flow.geometry).map((line) => [line.flat()]);
    const parts = sized(
      some,
      (flow) => 1 + 13 * Math.sqrt((sign * shift(flow)) / most),
      shapes,
      (width) => ({ stroke: colour, width }),
      tip,
    );
    return some.length > 0 ? [{ key: { label: `${label}, by up to ${words.number(top, 2)}`, colour, look: "wide" }, parts }] : [];
  });
}

/** The area is a place's weight. @param {Feature[]} places @param {string} objective @returns {Theme[]} */
export function benefitThemes(places, objective) {
  const heaviest = places.reduce((most, place) => Math.max(most, place.properties.weight), 0) || 1;
  const largest = places.length > MANY_LINES ? 3 : places.length > MANY_POINTS ? 7 : 11;
  /** @param {Feature} place */
  const radius = (place) => 2 + largest * Math.sqrt(place.properties.weight / heaviest);
  /** @param {Feature} place */
  const tip = ({ properties }) =>
    `${properties.place}: ${suffering(properties.before, objective)} before, ${suffering(properties.after, objective)} after`;
  return BENEFITS.flatMap(([low, colour, label], i) => {
    const some = places.filter((place) => fall(place) >= low && fall(place) < (BENEFITS[i + 1]?.[0] ?? Infinity));
    const parts = sized(
      some,
      radius,
      (place) => [[place.geometry.coordinates]],
      (size) => ({ fill: colour, stroke: "#fff", radius: size }),
      tip,
    );
    return some.length > 0 ? [{ key: { label, colour, look: "point" }, parts }] : [];
  });
}

/** @param {Feature} place */
function fall({ properties: { before, after } }) {
  return before > 0 ? 1 - after / before : 0;
}

/** A place's mean minutes, or the share of breaks that cut it off. @param {number} value @param {string} objective */
export function suffering(value, objective) {
  return objective === "supply" ? words.percent(value) : `${words.number(value)} min`;
}

/**
 * A part for each size, to half a pixel, with the largest at the back.
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => number} size
 * @param {(item: Item) => Shape[]} shapes
 * @param {(size: number) => Style} style
 * @param {(item: Item) => string} [tip]
 * @returns {Part[]}
 */
function sized(items, size, shapes, style, tip) {
  /** @type {Map<number, {item: Item, shape: Shape}[]>} */
  const groups = new Map();
  for (const item of items) {
    const rounded = Math.round(2 * size(item)) / 2;
    if (!groups.has(rounded)) groups.set(rounded, []);
    groups.get(rounded)?.push(...shapes(item).map((shape) => ({ item, shape })));
  }
  return [...groups]
    .sort(([a], [b]) => b - a)
    .map(([rounded, group]) => ({
      shapes: group.map(({ shape }) => shape),
      style: style(rounded),
      tip: tip && ((i) => tip(group[i].item)),
    }));
}
