// Has the server read a layer, so that the page needs to know no format.

import { chooseLayers, mimeType } from "./upload.js";
import { call } from "./wps.js";

const MEGABYTE = 2 ** 20;
const ANY_LAYER = "line,point,polygon,table";

/** @typedef {import("./study.js").Origin} Origin */
/** @typedef {import("./study.js").Layer} Layer */

export class LayerReader {
  #made = 0;

  /** @param {number} maxRequestBytes */
  constructor(maxRequestBytes) {
    // Base64 makes four bytes of three.
    this.mostBytes = 0.75 * maxRequestBytes;
  }

  /**
   * The layer, or those that the user chooses when a file has several. They have no role yet.
   * @param {Origin} origin
   * @param {{crs?: string, geometry?: string}} [how] a system in place of its own, and the kinds of layer that will do
   * @returns {Promise<Layer[]>}
   */
  async read(origin, how = {}) {
    const { source, part, encoding } = origin;
    const name = source instanceof File ? source.name : source.typeName.replace(/^sample:/, "");
    const answer = await this.#ask(origin, { crs: how.crs ?? "", geometry: how.geometry ?? ANY_LAYER });
    if (!answer.layers) {
      const label = part ?? name.replace(/\.shp\.zip$/i, ".shp");
      return [{ source, part, encoding, id: ++this.#made, label, preview: answer, role: "" }];
    }
    const layers = [];
    for (const chosen of await chooseLayers(name, answer.layers)) {
      layers.push(...(await this.read({ source, encoding, part: chosen }, how)));
    }
    return layers;
  }

  /** With their attributes and every digit. @param {Origin} origin @returns {Promise<import("./study.js").Feature[]>} */
  async features(origin, crs = "") {
    return (await this.#ask(origin, { as: "geojson", crs, geometry: ANY_LAYER })).features;
  }

  /** @param {Origin} origin @param {Record<string, string>} options */
  async #ask(origin, options) {
    const { source } = origin;
    if (!(source instanceof File)) {
      return (await call(`preview?${new URLSearchParams({ ...options, layer: source.typeName })}`)).json();
    }
    if (source.size > this.mostBytes) {
      const most = Math.floor(this.mostBytes / MEGABYTE);
      throw new Error(`${source.name} is larger than ${most} MB. Zip it, or offer it with serve --layers.`);
    }
    const query = new URLSearchParams({ ...options, name: source.name, mimeType: mimeType(origin) });
    return (await call(`preview?${query}`, { method: "POST", body: source })).json();
  }
}

/** "line", "point", "polygon" or "table". Lines win over the stops that a timetable brings. @param {Layer} layer */
export function shapeOf({ preview: { lines, points, polygons } }) {
  if (lines.length > 0 && lines.length >= polygons.length) return "line";
  if (points.length + polygons.length === 0) return "table";
  return points.length > polygons.length ? "point" : "polygon";
}
