// The map: outlines or tiles, the input layers, and a result on top of them.

import { byId, el } from "./dom.js";
import { labels } from "./labels.js";
import { polygons, unwrap } from "./outlines.js";

/** @typedef {number[][]} Shape rings, each as x, y, x, y */
/** @typedef {{count: number, unplaced: string, fields: string[], points: Shape[], lines: Shape[], polygons: Shape[]}} Preview */
/** @typedef {{type: string, coordinates: any}} Geometry */
/** @typedef {{geometry: Geometry, colour: string, tip: string, rank?: number, ends?: string[]}} Mark one feature of a result */
/** @typedef {{label: string, colour: string, look?: string}} Key an entry in the legend */

/** Back to front. @type {Record<string, Key>} */
const STYLES = {
  costAreas: { label: "Cost areas", colour: "#6aa84f", look: "area" },
  barriers: { label: "Barriers", colour: "#3d8fd1", look: "area" },
  shortlist: { label: "Shortlist", colour: "#a58fd0" },
  network: { label: "Existing network", colour: "#74889a" },
  links: { label: "Your links", colour: "#e8a33d" },
  nodes: { label: "Stations", colour: "#22313f", look: "ring" },
};
/** Closer in, outlines drawn for 1:50 million would put coastal towns in the sea. */
const LAST_OUTLINE_ZOOM = 8;
const MOST_LINES_WITH_DOTS = 200;

export class MapView {
  #map = L.map("map", { preferCanvas: true, zoomSnap: 0.25, minZoom: 1, maxZoom: 22 }).setView([35, 10], 2);
  #outlines = L.layerGroup();
  #inputs = L.featureGroup().addTo(this.#map);
  #result = L.featureGroup().addTo(this.#map);
  #labels = L.layerGroup().addTo(this.#map);
  #scale = L.control.scale({ imperial: false, position: "bottomright" }).addTo(this.#map);
  #tiles = L.tileLayer("https://tile.openstreetmap.org/{z}/{x}/{y}.png", {
    maxNativeZoom: 19,
    maxZoom: 22,
    opacity: 0.6,
    attribution: '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors',
  });
  /** @type {{mark: Mark, shape: L.Polyline | L.CircleMarker, casing?: L.Polyline}[]} */
  #drawn = [];
  #built = 0;
  #placed = true;
  /** What the view keeps in sight as the page's layout changes. @type {L.LatLngBounds | null} */
  #extent = null;
  /** @type {Key[]} */
  #inputKeys = [];
  /** @type {(x: number, y: number) => L.LatLngTuple} */
  #place = (x, y) => [y, x];

  constructor() {
    this.#map.attributionControl.setPrefix("Leaflet").addAttribution("Outlines: Natural Earth");
    this.#map.createPane("outlines").style.zIndex = "150";
    this.#map.on("zoomend", () => this.#background());
    this.#map.on("moveend", () => this.#label());
    new ResizeObserver(() => this.#map.invalidateSize()).observe(byId("map"));
    byId("tiles").onchange = () => this.#background();
  }

  /** @param {import("./outlines.js").Topology} topology */
  addOutlines(topology) {
    const renderer = L.canvas({ pane: "outlines", padding: 0.5 });
    const style = { color: "#cdc8bc", weight: 1, fillColor: "#f7f5f0", fillOpacity: 1, interactive: false, renderer };
    for (const shape of polygons(topology)) {
      for (const turn of [-360, 0, 360]) {
        const turned = shape.map((ring) => ring.map(([latitude, longitude]) => L.latLng(latitude, longitude + turn)));
        L.polygon(turned, style).addTo(this.#outlines);
      }
    }
    this.#background();
  }

  /** Draws the layers, by input name, and takes any result away. @param {Map<string, Preview>} layers */
  showInputs(layers) {
    const network = layers.get("network");
    this.#inputs.clearLayers();
    this.#placed = !network?.unplaced;
    this.#place = placing(network);
    this.#inputKeys = [];
    this.#extent = null;
    for (const [name, key] of Object.entries(STYLES)) {
      const layer = layers.get(name);
      if (!layer || Boolean(layer.unplaced) === this.#placed) continue;
      this.#inputKeys.push(key);
      const style = { color: key.colour, interactive: false, weight: layer.lines.length > 2000 ? 1 : 2 };
      for (const shape of layer.polygons) {
        L.polygon(shape.map((ring) => this.#path(ring)), { ...style, weight: 0.5, fillOpacity: 0.35 }).addTo(this.#inputs);
      }
      const paths = layer.lines.map(([line]) => this.#path(line));
      const lines = L.polyline(paths, style).addTo(this.#inputs);
      const dots = layer.points.flatMap(([point]) => this.#path(point));
      if (name === "network") {
        this.#extent = paths.length > 0 ? lines.getBounds() : null;
        if (paths.length <= MOST_LINES_WITH_DOTS && !layers.has("nodes")) {
          dots.push(...paths.flatMap((path) => [...path.slice(0, 1), ...path.slice(-1)]));
        }
      }
      const dot = { ...style, weight: 1.5, radius: name === "nodes" ? 3.5 : 2.5, fillColor: "#fff", fillOpacity: 1 };
      dots.forEach((at) => L.circleMarker(at, dot).addTo(this.#inputs));
    }
    byId("welcome").hidden = Boolean(network);
    this.showResult([], []);
    this.#background();
  }

  /** Brings the whole network into view. */
  fit() {
    this.#map.invalidateSize();
    if (this.#extent) this.#map.fitBounds(this.#extent, { padding: [36, 36], maxZoom: 19, animate: false });
  }

  /** Runs a change to the page's layout, after which a network that was in full view still is. @param {() => void} change */
  keepingInView(change) {
    const wasInView = this.#extent && this.#map.getBounds().contains(this.#extent);
    change();
    this.#map.invalidateSize();
    if (wasInView) this.fit();
  }

  /** @param {Mark[]} marks the most important first @param {Key[]} keys */
  showResult(marks, keys) {
    this.#result.clearLayers();
    const weight = marks.length > 100 ? 2.5 : 4;
    this.#drawn = marks.map((mark) => {
      const { type, coordinates } = mark.geometry;
      if (type === "Point") {
        const style = { radius: 6, color: "#fff", weight: 1.5, fillColor: mark.colour, fillOpacity: 1 };
        return { mark, shape: L.circleMarker(this.#path(coordinates)[0], style) };
      }
      /** @type {number[][][]} */
      const parts = type === "LineString" ? [coordinates] : coordinates;
      const path = parts.map((part) => this.#path(part.flat()));
      const casing = L.polyline(path, { color: "#fff", weight: weight + 3, interactive: false });
      return { mark, casing, shape: L.polyline(path, { color: mark.colour, weight }) };
    });
    for (const { mark, shape, casing } of [...this.#drawn].reverse()) {
      casing?.addTo(this.#result);
      shape.bindTooltip(() => el("span", {}, mark.tip), { sticky: true }).addTo(this.#result);
    }
    const entries = [...this.#inputKeys, ...keys].map(({ label, colour, look }) => {
      const swatch = el("i", { className: look ?? "" });
      swatch.style.background = colour;
      return el("li", {}, swatch, label);
    });
    byId("legend").replaceChildren(...entries);
    byId("legend").hidden = entries.length === 0;
    this.build(marks.length);
  }

  /** Shows the first so many marks as built, and the rest as faint. @param {number} built */
  build(built) {
    this.#built = built;
    this.#drawn.forEach(({ shape, casing }, i) => {
      shape.setStyle(i < built ? { opacity: 1, dashArray: [] } : { opacity: 0.3, dashArray: [1, 8] });
      casing?.setStyle({ opacity: i < built ? 0.9 : 0 });
    });
    this.#label();
  }

  /** Goes to one mark. @param {number} index */
  visit(index) {
    const { shape } = this.#drawn[index];
    const around = shape instanceof L.Polyline ? shape.getBounds().pad(1.5) : shape.getLatLng().toBounds(150);
    this.#map.fitBounds(around, { maxZoom: 19, animate: false });
    this.#drawn.forEach((other) => other.shape.closeTooltip());
    shape.openTooltip();
  }

  #label() {
    const built = this.#drawn.slice(0, this.#built);
    const links = built.flatMap(({ mark, casing }) => (casing ? [{ mark, line: casing }] : []));
    this.#labels.clearLayers();
    labels(this.#map, links).forEach((label) => label.addTo(this.#labels));
  }

  #background() {
    const online = this.#placed && /** @type {HTMLInputElement} */ (byId("tiles")).checked;
    const outlined = this.#placed && this.#map.getZoom() <= LAST_OUTLINE_ZOOM;
    this.#map[online ? "addLayer" : "removeLayer"](this.#tiles);
    this.#map[outlined ? "addLayer" : "removeLayer"](this.#outlines);
    this.#map[this.#placed ? "addControl" : "removeControl"](this.#scale);
    byId("map").classList.toggle("land", !outlined);
  }

  /** @param {number[]} flat x, y, x, y */
  #path(flat) {
    return unwrap(Array.from({ length: flat.length / 2 }, (_, i) => this.#place(flat[2 * i], flat[2 * i + 1])));
  }
}

/**
 * How coordinates go on the map. A network across ±180° stays together, and one with no place on
 * the earth is shrunk onto the equator.
 * @param {Preview | undefined} network
 * @returns {(x: number, y: number) => L.LatLngTuple}
 */
function placing(network) {
  const starts = (network?.lines ?? []).flatMap(([line]) => [line.slice(0, 2), line.slice(-2)]);
  if (starts.length === 0) return (x, y) => [y, x];
  const box = L.bounds(starts.map(([x, y]) => L.point(x, y)));
  if (network?.unplaced) {
    const [centre, size] = [box.getCenter(), Math.max(box.getSize().x, box.getSize().y) || 1];
    return (x, y) => [(y - centre.y) / size, (x - centre.x) / size];
  }
  /** @param {number} x */
  const eastward = (x) => (x < 0 ? x + 360 : x);
  const turned = L.bounds(starts.map(([x, y]) => L.point(eastward(x), y)));
  return turned.getSize().x < box.getSize().x - 30 ? (x, y) => [y, eastward(x)] : (x, y) => [y, x];
}
