// A map: outlines or tiles, the themes on one sheet, and the lines or points that can be clicked.

import { byId, el } from "./dom.js";
import { labels } from "./labels.js";
import { polygons, unwrap } from "./outlines.js";
import { placing } from "./placing.js";
import { lines } from "./routes.js";
import { extent, outline, Sheet } from "./sheet.js";

/** @typedef {import("./themes.js").Key} Key */
/** @typedef {import("./themes.js").Theme} Theme */
/**
 * @typedef {object} Mark one link or problem
 * @property {import("./study.js").Geometry} geometry
 * @property {string} colour
 * @property {string} tip
 * @property {number} [rank]
 * @property {string[]} [ends] their names
 * @property {number[]} [dashes]
 * @property {() => HTMLElement} [card] what a click on it opens
 */
/** @typedef {{marks: Mark[], keys: Key[], themes?: Theme[]}} Overlay with themes, its marks are drawn thin */

/** Closer in, outlines drawn for 1:50 million would put coastal towns in the sea. */
const LAST_OUTLINE_ZOOM = 8;
/** How near a finger or a pointer must come to a line. */
const TOLERANCE_PIXELS = 7;
/** A layer that reaches at most this share of the network's size beyond it is kept in view too. */
const NEARBY = 0.4;

export class MapView {
  #outlines = L.layerGroup();
  #marks = L.featureGroup();
  #labels = L.layerGroup();
  #scale = L.control.scale({ imperial: false, position: "bottomright" });
  #tip = L.tooltip({ direction: "top", offset: [0, -8] });
  #tiles = L.tileLayer("https://tile.openstreetmap.org/{z}/{x}/{y}.png", {
    maxNativeZoom: 19,
    maxZoom: 22,
    opacity: 0.6,
    attribution: '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors',
  });
  /** @type {{mark: Mark, shape: L.Polyline | L.CircleMarker, casing?: L.Polyline}[]} */
  #drawn = [];
  #built = Infinity;
  /** @type {import("./study.js").Preview | undefined} */
  #network;
  /** @type {Theme[]} */
  #given = [];
  /** @type {Overlay} */
  #overlay = { marks: [], keys: [] };
  /** The themes that were ticked or unticked in the legend, by label. @type {Map<string, boolean>} */
  #ticks = new Map();
  /** @type {WeakMap<import("./study.js").Shape[], import("./sheet.js").Outline[]>} */
  #projected = new WeakMap();
  /** Whether the view is still the one that `fit` chose, and so follows the page's layout. */
  #fitted = false;
  placing = placing(undefined);
  /** Takes every click while a link is being drawn. @type {((place: L.LatLng) => void) | null} */
  pen = null;

  /** @param {HTMLElement} element @param {HTMLElement} legend @param {import("./outlines.js").Topology} countries */
  constructor(element, legend, countries) {
    const renderer = L.canvas({ tolerance: TOLERANCE_PIXELS });
    const map = L.map(element, {
      renderer,
      zoomSnap: 0.25,
      minZoom: 1,
      maxZoom: 22,
      trackResize: false,
      fadeAnimation: false,
    }).setView([35, 10], 2);
    this.leaflet = map;
    this.legend = legend;
    this.sheet = new Sheet(map);
    map
      .addLayer(this.#marks)
      .addLayer(this.#labels)
      .attributionControl.setPrefix("Leaflet")
      .addAttribution("Outlines: Natural Earth");
    map.createPane("outlines").style.zIndex = "150";
    map.on("zoomend", () => this.#background());
    map.on("moveend", () => this.#label());
    for (const type of ["pointerdown", "wheel", "keydown"]) element.addEventListener(type, () => (this.#fitted = false));
    map.on("click", ({ latlng }) => this.pen?.(latlng));
    map.on("mousemove", ({ latlng }) => {
      const tip = this.#overlay.themes && this.sheet.tipAt(latlng, TOLERANCE_PIXELS);
      if (tip)
        this.#tip
          .setLatLng(latlng)
          .setContent(el("span", {}, tip))
          .openOn(map);
      else this.#tip.close();
    });
    new ResizeObserver(() => (this.#fitted ? this.fit() : map.invalidateSize())).observe(element);
    byId("tiles").addEventListener("change", () => this.#background());

    const land = { color: "#cdc8bc", weight: 1, fillColor: "#f7f5f0", fillOpacity: 1, interactive: false };
    const style = { ...land, renderer: L.canvas({ pane: "outlines", padding: 0.5 }) };
    for (const shape of polygons(countries)) {
      for (const turn of [-360, 0, 360]) {
        const turned = shape.map((ring) => ring.map(([latitude, longitude]) => L.latLng(latitude, longitude + turn)));
        L.polygon(turned, style).addTo(this.#outlines);
      }
    }
    this.#background();
  }

  /** A new network is brought into view. @param {import("./study.js").Preview | undefined} network @param {Theme[]} themes */
  showGiven(network, themes) {
    this.#given = themes;
    if (network !== this.#network) {
      this.#network = network;
      this.placing = placing(network);
      this.#projected = new WeakMap();
      this.#ticks.clear();
      this.#overlay = { marks: [], keys: [] };
      this.sheet.show([]);
      this.fit();
      this.#background();
    }
    this.#paint();
  }

  /** Brings the network into view, and as much of the other layers as does not make it small. */
  fit() {
    this.leaflet.invalidateSize({ pan: false });
    const boxes = this.#given.map(({ parts }) => extent(parts.flatMap(({ shapes }) => this.#outlinesOf(shapes))));
    const own = this.#network && extent(this.#outlinesOf(this.#network.lines));
    const near = boxes.filter((box) => box.isValid() && (!own?.isValid() || own.pad(NEARBY).contains(box)));
    if (near.length === 0) return;
    this.#fitted = true;
    const whole = near.reduce((all, box) => all.extend(box));
    this.leaflet.fitBounds(whole, { paddingTopLeft: [24, 52], paddingBottomRight: [24, 30], maxZoom: 19, animate: false });
  }

  /** Shows what the other map does. @param {MapView} leader */
  follow(leader) {
    this.leaflet.invalidateSize({ pan: false }).setView(leader.leaflet.getCenter(), leader.leaflet.getZoom(), { animate: false });
    this.#fitted = leader.#fitted;
  }

  /** @param {Overlay} overlay its marks with the most important first */
  show(overlay) {
    this.#overlay = overlay;
    this.leaflet.closePopup();
    this.#marks.clearLayers();
    const weight = overlay.themes || overlay.marks.length > 100 ? 2.5 : 5;
    this.#drawn = overlay.marks.map((mark) => {
      if (mark.geometry.type === "Point") {
        const style = { radius: 6, color: "#fff", weight: 1.5, fillColor: mark.colour, fillOpacity: 1 };
        return { mark, shape: L.circleMarker(this.path(mark.geometry.coordinates)[0], style) };
      }
      const path = lines(mark.geometry).map((line) => this.path(line.flatMap(([x, y]) => [x, y])));
      const own = mark.dashes ? Math.min(weight, 3) : weight;
      const casing = L.polyline(path, { color: "#fff", weight: own + (overlay.themes ? 1.5 : 3), interactive: false });
      return { mark, casing, shape: L.polyline(path, { color: mark.colour, weight: own }) };
    });
    for (const { mark, shape, casing } of [...this.#drawn].reverse()) {
      casing?.addTo(this.#marks);
      shape.bindTooltip(() => el("span", {}, mark.tip), { sticky: true }).addTo(this.#marks);
      shape.on("click", ({ latlng }) => this.pen || this.#openCard(mark, latlng));
    }
    this.build(this.#built);
    this.#paint();
  }

  /** Shows the links up to this rank as built, and the rest as faint. @param {number} built */
  build(built) {
    this.#built = built;
    for (const { mark, shape, casing } of this.#drawn) {
      const later = (mark.rank ?? 0) > built;
      shape.setStyle(later ? { opacity: 0.3, dashArray: [1, 8] } : { opacity: 1, dashArray: mark.dashes ?? [] });
      casing?.setStyle({ opacity: later ? 0 : 0.9 });
    }
    this.#label();
  }

  /** Goes to the mark with this geometry, and opens its card. @param {import("./study.js").Geometry} geometry */
  visit(geometry) {
    const { mark, shape } = this.#drawn.find((drawn) => drawn.mark.geometry === geometry) ?? {};
    if (!mark || !shape) return;
    const around = shape instanceof L.Polyline ? shape.getBounds().pad(1) : shape.getLatLng().toBounds(150);
    this.#fitted = false;
    this.leaflet.fitBounds(around, { maxZoom: 18, animate: false });
    this.#openCard(mark, shape instanceof L.Polyline ? shape.getCenter() : shape.getLatLng());
  }

  /** @param {Mark} mark @param {L.LatLng} place */
  #openCard(mark, place) {
    this.#drawn.forEach(({ shape }) => shape.closeTooltip());
    const card = mark.card?.() ?? el("p", {}, mark.tip);
    L.popup({ minWidth: 200, maxWidth: 280, closeButton: false }).setLatLng(place).setContent(card).openOn(this.leaflet);
    const opener = document.activeElement;
    card.querySelector("button")?.focus({ preventScroll: true });
    card.onkeydown = ({ key }) => {
      if (key !== "Escape") return;
      if (opener instanceof HTMLElement) opener.focus();
      this.leaflet.closePopup();
    };
  }

  #paint() {
    const { marks, keys, themes = [] } = this.#overlay;
    /** @param {Theme} theme */
    const isOn = ({ key, isClutter }) => this.#ticks.get(key.label) ?? !(isClutter && marks.some(({ rank }) => rank));
    const parts = [...this.#given.filter(isOn), ...themes].flatMap((theme) => theme.parts);
    this.sheet.show(parts.map(({ shapes, style, tip }) => ({ outlines: this.#outlinesOf(shapes), style, tip })));
    const switches = [...this.#given].reverse().map((theme) => {
      const box = el("input", { type: "checkbox", checked: isOn(theme) });
      box.onchange = () => {
        this.#ticks.set(theme.key.label, box.checked);
        this.#paint();
        /** @type {HTMLElement | undefined} */ (this.legend.querySelectorAll("input")[switches.indexOf(item)])?.focus();
      };
      /** @type {HTMLElement} */
      const item = el("li", {}, el("label", {}, swatch(theme.key), theme.key.label, box));
      return item;
    });
    const fixed = [...keys, ...themes.map(({ key }) => key).reverse()].map((key) => el("li", {}, swatch(key), key.label));
    this.legend.replaceChildren(...fixed, ...switches);
    this.legend.hidden = this.legend.childElementCount === 0;
  }

  /** @param {import("./study.js").Shape[]} shapes */
  #outlinesOf(shapes) {
    const outlines = this.#projected.get(shapes) ?? shapes.map((shape) => outline(shape.map((ring) => this.path(ring))));
    this.#projected.set(shapes, outlines);
    return outlines;
  }

  #label() {
    const links = this.#drawn.flatMap(({ mark, casing }) =>
      casing && mark.rank && mark.rank <= this.#built ? [{ mark, line: casing }] : [],
    );
    this.#labels.clearLayers();
    labels(this.leaflet, links, (mark, line) => this.#openCard(mark, line.getCenter())).forEach((label) =>
      label.addTo(this.#labels),
    );
  }

  #background() {
    const placed = !this.#network?.unplaced;
    const online = placed && /** @type {HTMLInputElement} */ (byId("tiles")).checked;
    const outlined = placed && this.leaflet.getZoom() <= LAST_OUTLINE_ZOOM;
    this.leaflet[online ? "addLayer" : "removeLayer"](this.#tiles);
    this.leaflet[outlined ? "addLayer" : "removeLayer"](this.#outlines);
    this.leaflet[placed ? "addControl" : "removeControl"](this.#scale);
    this.leaflet.getContainer().classList.toggle("land", !outlined);
  }

  /** Where these coordinates lie on the map. @param {number[]} flat x, y, x, y */
  path(flat) {
    return unwrap(Array.from({ length: flat.length >> 1 }, (_, i) => this.placing.onMap(flat[2 * i], flat[2 * i + 1])));
  }
}

/** @param {Key} key */
function swatch({ colour, look }) {
  const element = el("i", { className: look ?? "" });
  element.style.background = colour;
  return element;
}
