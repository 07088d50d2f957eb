// Draws a link from place to place, by pointer or by keyboard, and tells what it is worth.

import { announce, button, byId, el, keepingFocus } from "./dom.js";
import { warnings } from "./parts.js";
import { INSPECT } from "./runs.js";
import { layerFor } from "./study.js";
import * as words from "./words.js";

/** A click this near a place ends the link there. Any other click is a bend. */
const SNAP_PIXELS = 14;
const MOST_NAMES = 3000;
const COLOUR = "#6a3fb5";

/** @typedef {{name: string, at: number[]}} Site a place that a link may end at */
/** @typedef {import("./study.js").Feature} Feature */

/**
 * The network's nodes that may get links, and the new places.
 * @param {import("./study.js").Study} study
 * @param {import("./runs.js").Runs} runs
 * @param {import("./layers.js").LayerReader} reader
 * @param {import("./runs.js").Watcher} watcher
 * @returns {Promise<Site[]>}
 */
export async function sitesOf(study, runs, reader, watcher) {
  const nodes = (await runs.glance(study, INSPECT, ["nodes"], watcher))?.layers.nodes ?? [];
  const sites = nodes
    .filter(({ properties }) => properties.role === "site")
    .map(({ geometry, properties }) => ({ name: properties.node_name || `node ${properties.node}`, at: geometry.coordinates }));
  const added = layerFor(study, "newNodes");
  const assumed = added?.preview.unplaced ? (study.values.otherCrs ?? study.values.crs) : "";
  for (const [i, { geometry, properties }] of (added ? await reader.features(added, assumed) : []).entries()) {
    const name = properties[study.values.nameField] ?? properties.name ?? properties.NAME ?? `new place ${i + 1}`;
    if (geometry) sites.push({ name: String(name), at: geometry.coordinates.flat(3).slice(0, 2) });
  }
  return sites;
}

export class Sketch {
  #panel = byId("sketch");
  #line = L.polyline([], { color: COLOUR, weight: 3, dashArray: [8, 7], interactive: false });
  #target = L.circleMarker([0, 0], { color: COLOUR, radius: 8, weight: 3, fill: false, interactive: false });
  /** Ends the listening of the drawing that is under way. */
  #listening = new AbortController();
  /** @type {import("./themes.js").Theme[]} the places, while a link is being drawn */
  themes = [];

  /** @param {import("./parts.js").Desk} desk @param {() => void} changed tells that the themes have */
  constructor(desk, changed) {
    this.desk = desk;
    this.changed = changed;
    addEventListener("keydown", ({ key }) => key === "Escape" && this.close());
  }

  /** @param {Site[]} sites @param {(link: Feature) => void} drawn */
  start(sites, drawn) {
    this.close();
    const { map } = this.desk;
    const { leaflet } = map;
    const places = sites.map(({ at }) => L.latLng(map.path(at)[0]));
    /** @param {L.LatLng} place */
    const nearest = (place) => {
      const narrowing = Math.cos((place.lat * Math.PI) / 180);
      /** @param {number} i */
      const apart = (i) => (places[i].lat - place.lat) ** 2 + ((places[i].lng - place.lng) * narrowing) ** 2;
      const index = places.reduce((best, _, i) => (apart(i) < apart(best) ? i : best), 0);
      return { index, isNear: leaflet.project(place).distanceTo(leaflet.project(places[index])) <= SNAP_PIXELS };
    };
    /** @type {Site | undefined} */
    let from;
    /** @type {number[][]} */
    const bends = [];
    const hint = el("p", { role: "status" }, "Click the place where your link starts, or name its two ends.");
    /** @param {Site} site */
    const reach = (site) => {
      if (!from || site === from) {
        from = site;
        fields[0].value = site.name;
        hint.textContent = "Now click where it ends. A click away from the places adds a bend.";
        return;
      }
      const geometry = { type: "LineString", coordinates: [from.at, ...bends, site.at] };
      this.#stop();
      drawn({ type: "Feature", geometry, properties: { action: "link", from_name: from.name, to_name: site.name } });
    };
    /** @param {L.LatLngExpression[]} onward */
    const trace = (onward) =>
      this.#line.setLatLngs(from ? [...map.path([from.at, ...bends].flat()), ...onward] : []).addTo(leaflet);
    map.pen = (place) => {
      const { index, isNear } = nearest(place);
      if (isNear || !from) reach(sites[index]);
      else bends.push(map.placing.offMap(place));
      if (map.pen) trace([]);
    };
    /** @param {L.LatLng} place */
    const aim = (place) => {
      const { index, isNear } = nearest(place);
      if (isNear || !from) this.#target.setLatLng(places[index]).addTo(leaflet);
      else this.#target.remove();
      trace([isNear ? places[index] : place]);
    };
    const listening = { signal: (this.#listening = new AbortController()).signal };
    const container = leaflet.getContainer();
    container.addEventListener("mousemove", (event) => aim(leaflet.mouseEventToLatLng(event)), listening);
    container.addEventListener(
      "keydown",
      ({ key, target }) => key === "Enter" && target === container && map.pen?.(leaflet.getCenter()),
      listening,
    );
    container.classList.add("drawing");

    const byName = uniquelyNamed(sites);
    const names = el(
      "datalist",
      { id: "site-names" },
      ...[...byName.keys()]
        .sort()
        .slice(0, MOST_NAMES)
        .map((name) => new Option(name)),
    );
    const fields = ["from", "to"].map((end) => el("input", { id: `sketch-${end}`, type: "text", autocomplete: "off" }));
    fields.forEach((field) => field.setAttribute("list", names.id));
    const labels = ["From", "To"].map((label, i) => el("label", {}, label, fields[i]));
    const form = el(
      "form",
      { className: "bar" },
      ...labels,
      names,
      el("button", {}, "Add"),
      button("Cancel", () => this.close()),
    );
    form.onsubmit = (event) => {
      event.preventDefault();
      const ends = fields.map(({ value }, i) => (i === 0 && value === from?.name ? from : byName.get(value.trim())));
      if (!ends[0] || !ends[1] || ends[0] === ends[1]) {
        hint.textContent = "Choose two different places from the lists.";
        return;
      }
      from = ends[0];
      reach(ends[1]);
    };
    this.#show(hint, form);
    container.focus({ preventScroll: true });
    announce("Arrow keys move the map, and Enter takes the place at its centre.");
    const style = { fill: "#fff", stroke: COLOUR, width: 1.25, radius: sites.length > 500 ? 2 : 3.5 };
    this.themes = [
      {
        key: { label: "Where a link may end", colour: COLOUR, look: "ring" },
        parts: [{ shapes: sites.map(({ at }) => [at]), style }],
      },
    ];
    this.changed();
  }

  /** @param {Feature} link @param {import("./runs.js").Result} alone its evaluation @param {import("./runs.js").Result | undefined} plan */
  tell(link, alone, plan) {
    const { summary } = alone;
    const measure = words.measure(summary);
    const [gain, metres] = [measure.of(summary.after), summary.spentMetres];
    const name = words.linkName(link.properties);
    const planned =
      plan && plan.summary.spentMetres > 0 && metres > 0 ? measure.of(plan.summary.after) / plan.summary.spentMetres : 0;
    const against =
      planned > 0
        ? ` For its length, it gives ${words.percent(gain / metres / planned)} of what the links of ${plan?.title} give.`
        : "";
    const verdict =
      summary.links > 0
        ? summary.headline.replace(/^Building [^,]*, (.*?) in all,/, "On its own, this link of $1") + against
        : "This adds nothing to the network.";
    // What was said of the inputs as a whole is on the plan's own panel.
    const { doubt, others } = warnings(
      {
        ...alone,
        summary: {
          ...summary,
          trust: "ok",
          suggestions: [],
          warnings: summary.warnings.filter((/** @type {string} */ w) => w.includes("`links`")),
        },
      },
      this.desk,
    );
    /** @param {import("./study.js").List | null} list */
    const decide = (list) => {
      this.close();
      this.desk.decide(link, list);
    };
    const lock = button("Lock it into the plan", () => decide("locked"), {
      id: "sketch-lock",
      className: "primary",
      disabled: summary.links === 0,
    });
    const buttons = el(
      "div",
      { className: "bar" },
      lock,
      button("Keep as an idea", () => this.close(), { id: "sketch-keep" }),
      button("Discard", () => decide(null)),
    );
    this.#show(el("strong", {}, name), el("p", { id: "worth" }, verdict), ...doubt, ...others, buttons);
    byId(summary.links > 0 ? "sketch-lock" : "sketch-keep").focus({ preventScroll: true });
    announce(`${name}. ${verdict}`);
  }

  close() {
    this.#stop();
    keepingFocus(() => (this.#panel.hidden = true), "draw");
  }

  #stop() {
    const { map } = this.desk;
    if (!map.pen) return;
    map.pen = null;
    this.#listening.abort();
    [this.#line, this.#target].forEach((layer) => layer.remove());
    map.leaflet.getContainer().classList.remove("drawing");
    keepingFocus(() => (this.#panel.hidden = true), "draw");
    this.themes = [];
    this.changed();
  }

  /** @param {HTMLElement[]} content */
  #show(...content) {
    this.#panel.replaceChildren(...content);
    this.#panel.hidden = false;
  }
}

/** A name that several places have is numbered from its second use. @param {Site[]} sites */
function uniquelyNamed(sites) {
  /** @type {Map<string, number>} */
  const uses = new Map();
  return new Map(
    sites.map((site) => {
      const use = (uses.get(site.name) ?? 0) + 1;
      uses.set(site.name, use);
      return [use > 1 ? `${site.name} (${use})` : site.name, site];
    }),
  );
}
