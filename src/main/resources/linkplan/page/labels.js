// Numbers the links in view and names their ends, the first ranks first, as far as there is room.

import { el } from "./dom.js";

const MOST_LINKS = 40;
const LONGEST_NAME = 24;
/** In pixels: a label's height, a letter's width, and a link that its badge would hide. */
const [HEIGHT, LETTER, SHORT] = [20, 7.5, 36];

/** @typedef {import("./map.js").Mark} Mark */

/** A link's rank on its colour. @param {Mark} mark */
export function badge({ rank, colour }) {
  const element = el("span", { className: "rank" }, String(rank));
  element.style.background = colour;
  return element;
}

/** @param {L.Map} map @param {{mark: Mark, line: L.Polyline}[]} links @param {(mark: Mark, line: L.Polyline) => void} open */
export function labels(map, links, open) {
  /** @type {L.Marker[]} */
  const markers = [];
  /** @type {L.Bounds[]} */
  const taken = [];
  const screen = L.bounds([0, 0], map.getSize());
  /** Takes the first free offset. @param {L.Point} at @param {HTMLElement} html @param {number} width @param {L.PointTuple[]} offsets */
  const put = (at, html, width, offsets) => {
    const half = L.point(width, HEIGHT).divideBy(2);
    const box = offsets
      .map((offset) => L.bounds(at.add(offset).subtract(half), at.add(offset).add(half)))
      .find((candidate) => screen.contains(candidate) && !taken.some((other) => other.overlaps(candidate)));
    if (!box) return;
    taken.push(box);
    const icon = L.divIcon({ html, className: "", iconSize: [0, 0] });
    markers.push(L.marker(map.containerPointToLatLng(box.getCenter()), { icon, interactive: false, keyboard: false }));
  };
  /** @param {L.LatLng} place */
  const pixel = (place) => map.latLngToContainerPoint(place);

  const inView = links
    .filter(({ line }) => map.getBounds().intersects(line.getBounds()))
    .slice(0, MOST_LINKS)
    .map(({ mark, line }) => {
      const [path] = /** @type {L.LatLng[][]} */ (line.getLatLngs());
      return { mark, line, middle: pixel(line.getCenter()), ends: [path[0], path[path.length - 1]].map(pixel) };
    });
  for (const { mark, line, middle, ends } of inView) {
    const along = ends[1].subtract(ends[0]);
    const angle = Math.atan2(along.y, along.x);
    const [x, y] = [15 * Math.sin(angle), -15 * Math.cos(angle)];
    const short = Math.hypot(along.x, along.y) < SHORT;
    const number = badge(mark);
    number.onclick = (event) => {
      event.stopPropagation();
      open(mark, line);
    };
    put(middle, number, Math.max(HEIGHT, LETTER * (String(mark.rank).length + 1)), [short ? [x, y] : [0, 0], [-x, -y]]);
  }
  const named = new Set();
  for (const { mark, ends } of inView) {
    ends.forEach((at, end) => {
      const name = mark.ends?.[end];
      if (!name || name.length > LONGEST_NAME || named.has(name)) return;
      named.add(name);
      const aside = (LETTER * name.length) / 2 + 7;
      const offsets = /** @type {L.PointTuple[]} */ ([
        [0, -13],
        [0, 13],
        [aside, 0],
        [-aside, 0],
      ]);
      put(at, el("span", { className: "place" }, name), LETTER * name.length, offsets);
    });
  }
  return markers;
}
