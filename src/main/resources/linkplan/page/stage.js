// Shows a study with its result, or with two results side by side, on the maps and in the panel.

import { comparePanel, differenceOverlay, SIDE_COLOURS } from "./compare.js";
import { busiestPairs } from "./desire.js";
import { byId, el } from "./dom.js";
import { linksOverlay, pendingOverlay } from "./links.js";
import { MapView } from "./map.js";
import { problemsOverlay, problemsPanel } from "./problems.js";
import { linksPanel } from "./results.js";
import { INSPECT } from "./runs.js";
import { layerFor } from "./study.js";
import { benefitThemes, flowThemes, givenThemes } from "./themes.js";

/** @typedef {import("./runs.js").Result} Result */
/** @typedef {import("./study.js").Study} Study */
/**
 * @typedef {object} Scene
 * @property {Study} study
 * @property {Result} [result]
 * @property {Result} [other] the plan that it is being compared with
 * @property {Result[]} rivals
 * @property {import("./themes.js").Theme[]} extra over the layers that were given
 */

export class Stage {
  #view = "links";
  #views = [...byId("views").querySelectorAll("button")];
  /** @type {Scene | undefined} */
  #scene;
  /** @type {MapView | undefined} */
  #otherMap;
  /** @type {WeakMap<import("./study.js").Layer[], import("./themes.js").Theme[]>} */
  #themes = new WeakMap();
  /** @type {unknown[]} what the panel was last built from */
  #panelOf = [];

  /** @param {import("./parts.js").Desk} desk @param {import("./layers.js").LayerReader} reader @param {import("./outlines.js").Topology} countries */
  constructor(desk, reader, countries) {
    this.desk = desk;
    this.reader = reader;
    this.countries = countries;
    for (const button of this.#views) {
      button.onclick = () => {
        this.#view = button.value;
        this.#maps();
      };
    }
  }

  /** @param {Scene} scene */
  show(scene) {
    const { study, result, other, rivals } = (this.#scene = scene);
    const hasNetwork = Boolean(layerFor(study, "network"));
    document.body.classList.toggle("comparing", Boolean(other));
    byId("welcome").hidden = study.layers.length + study.missing.length > 0;
    byId("draw").hidden = !hasNetwork || Boolean(other);
    byId("other-pane").hidden = !other;
    byId("caption").textContent = other && result ? result.title : "";
    byId("other-caption").textContent = other?.title ?? "";

    const panel = byId("result");
    const sources = [result, other, hasNetwork && layerFor(study, "network")?.source];
    if (sources.some((source, i) => source !== this.#panelOf[i])) {
      // Once it is there it stays for that network, so that the map does not jump with each change.
      panel.hidden = !result && (panel.hidden || sources[2] !== this.#panelOf[2]);
      this.#panelOf = sources;
      this.desk.map.build(Infinity);
      panel.replaceChildren(...this.#panel(result, other, rivals));
      panel.scrollTop = 0;
    }
    this.#maps();
  }

  /** @param {Result | undefined} result @param {Result | undefined} other @param {Result[]} rivals */
  #panel(result, other, rivals) {
    if (!result)
      return [
        el(
          "p",
          { id: "stale", className: "empty" },
          "There is no result for these inputs yet. Run again, or undo your change to bring the last one back.",
        ),
      ];
    if (other) return comparePanel([other, result], rivals, [this.#second(), this.desk.map], this.desk);
    if (result.process === INSPECT) return problemsPanel(result, this.desk);
    /** @param {Result} plan */
    const number = (plan) => Number(plan.title.split(" ").pop());
    return linksPanel(result, rivals.find((rival) => number(rival) < number(result)) ?? rivals[0], this.desk);
  }

  #maps() {
    if (!this.#scene) return;
    const { study, result, other, extra } = this.#scene;
    const { map } = this.desk;
    const offered = this.#views.filter(({ value }) => value === "links" || (!other && result?.layers[value]?.length));
    const view = offered.some(({ value }) => value === this.#view) ? this.#view : "links";
    byId("views").hidden = offered.length < 2;
    for (const button of this.#views)
      Object.assign(button, { hidden: !offered.includes(button), ariaPressed: String(button.value === view) });

    const network = layerFor(study, "network")?.preview;
    map.showGiven(network, [...this.#given(study), ...extra]);
    if (result && other) {
      map.show(differenceOverlay(result, other, SIDE_COLOURS[1]));
      this.#second().showGiven(network, this.#given(other.study));
      this.#second().show(differenceOverlay(other, result, SIDE_COLOURS[0]));
      return;
    }
    const own = this.#overlay(result, view);
    const pending = pendingOverlay(study, result, this.desk);
    map.show({ marks: [...pending.marks, ...own.marks], keys: [...own.keys, ...pending.keys], themes: own.themes });
  }

  /** @param {Result | undefined} result @param {string} view @returns {import("./map.js").Overlay} */
  #overlay(result, view) {
    if (!result) return { marks: [], keys: [] };
    if (result.process === INSPECT) return problemsOverlay(result, this.desk);
    if (view === "flows") return linksOverlay(result, this.desk, flowThemes(result.layers.flows));
    const benefits = view === "benefits" ? benefitThemes(result.layers.benefits, result.summary.objective) : undefined;
    return linksOverlay(result, this.desk, benefits);
  }

  /** A table of trips is drawn a moment later, if its ids can be found. @param {Study} study */
  #given(study) {
    const { layers } = study;
    const known = this.#themes.get(layers);
    if (known) return known;
    const themes = givenThemes(layers, []);
    this.#themes.set(layers, themes);
    busiestPairs(study, this.reader).then((pairs) => {
      if (pairs.length === 0) return;
      this.#themes.set(layers, givenThemes(layers, pairs));
      if (this.#scene?.study.layers === layers) this.#maps();
    }, console.warn);
    return themes;
  }

  /** The two maps move together. */
  #second() {
    if (this.#otherMap) return this.#otherMap;
    const maps = [this.desk.map, (this.#otherMap = new MapView(byId("other-map"), byId("other-legend"), this.countries))];
    let following = false;
    /** @param {number} leader */
    const follow = (leader) => {
      if (following || byId("other-pane").hidden) return;
      following = true;
      maps[1 - leader].follow(maps[leader]);
      following = false;
    };
    maps.forEach(({ leaflet }, i) => leaflet.on("move", () => follow(i)));
    new ResizeObserver(() => follow(0)).observe(byId("other-map"));
    return this.#otherMap;
  }
}
