// Makes the next study from what the user dropped, picked or opened. What fails changes nothing.

import { withLayers } from "./roles.js";
import { fileName, isScenario, readScenario } from "./scenario.js";
import { EMPTY, isList, layerFor } from "./study.js";
import { bundles, stem } from "./upload.js";

/** @typedef {import("./study.js").Study} Study */
/** @typedef {import("./study.js").Layer} Layer */
/** @typedef {{title: string, layers: Record<string, string>, values: Record<string, string>}} Sample */

export class Intake {
  /** @param {import("./layers.js").LayerReader} reader @param {import("./form.js").Input[]} inputs of every process */
  constructor(reader, inputs) {
    this.reader = reader;
    this.inputs = inputs;
  }

  /**
   * A scenario among the files is opened first, and the others may be the layers that it points to.
   * @param {Study} study
   * @param {File[]} picked
   * @returns {Promise<{study: Study, opened: boolean, faults: string[]}>} with why any file was left out
   */
  async files(study, picked) {
    const files = await bundles(picked);
    const marks = await Promise.all(files.map(isScenario));
    const scenario = files[marks.indexOf(true)];
    let next = scenario ? await this.scenario(scenario) : study;
    const [added, faults] = [/** @type {Layer[]} */ ([]), /** @type {string[]} */ ([])];
    for (const source of files.filter((file) => file !== scenario)) {
      const awaited = next.missing.filter((missing) => stem(fileName(missing)) === stem(source.name));
      try {
        if (awaited.length === 0) added.push(...(await this.reader.read({ source })));
        for (const { role, path, part, encoding } of awaited) {
          const origin = { source, part: part ?? /#([^#./]+)$/.exec(path)?.[1], encoding };
          const layers = [...next.layers, await this.#readAs(origin, role, next.values)];
          next = { ...next, layers, missing: next.missing.filter((missing) => missing.role !== role) };
        }
      } catch (error) {
        faults.push(error instanceof Error ? error.message : String(error));
      }
    }
    const opened = Boolean(scenario) || next.missing.length < study.missing.length;
    return { study: added.length > 0 || opened ? await this.#settled(withLayers(next, added)) : study, opened, faults };
  }

  /** @param {File} file @returns {Promise<Study>} */
  async scenario(file) {
    const { values, origins, missing } = await readScenario(file, this.inputs);
    const layers = [];
    for (const [role, origin] of origins) layers.push(await this.#readAs(origin, role, values));
    return this.#settled({ ...EMPTY, values, layers, missing });
  }

  /** @param {Sample} sample @returns {Promise<Study>} */
  async sample({ layers, values }) {
    const read = Object.entries(layers).map(([role, name]) => this.#readAs({ source: { typeName: `sample:${name}` } }, role, {}));
    return { ...EMPTY, layers: await Promise.all(read), values: { ...EMPTY.values, ...values } };
  }

  /** @param {Study} study @param {string} typeName of a layer on the server */
  async published(study, typeName) {
    return this.#settled(withLayers(study, await this.reader.read({ source: { typeName } })));
  }

  /**
   * The layer that had the role takes this one's old role, if that suits it.
   * @param {Study} study
   * @param {Layer} layer
   * @param {string | null} role null takes the layer away
   */
  async role(study, layer, role) {
    const swaps = ["network", "corridors"].every((name) => [role, layer.role].includes(name));
    const layers = study.layers.flatMap((other) => {
      if (other === layer) return role === null ? [] : [{ ...other, role }];
      return role && other.role === role ? [{ ...other, role: swaps ? layer.role : "" }] : [other];
    });
    const restarts = layer.role === "network" || (role === "network" && layerFor(study, "network"));
    const next = { ...(restarts ? { ...EMPTY, missing: study.missing } : study), layers };
    // An attribute that was chosen from this layer would be looked for in another.
    const owned = this.inputs.filter(({ fieldOf }) => fieldOf.find((name) => layerFor(study, name)) === layer.role);
    const values = Object.entries(next.values).filter(([name]) => !owned.some((input) => input.name === name));
    return this.#settled({ ...next, values: Object.fromEntries(values) });
  }

  /** Reads again the layers whose place depends on a coordinate system that was typed. @param {Study} study @returns {Promise<Study>} */
  async placed(study) {
    const layers = [];
    for (const layer of study.layers) {
      const depends = layer.role === "network" || layer.preview.unplaced;
      layers.push(depends ? await this.#readAs(layer, layer.role, study.values) : layer);
    }
    return { ...study, layers };
  }

  /** @param {import("./study.js").Origin} origin @param {string} role @param {Record<string, string>} values */
  async #readAs(origin, role, values) {
    const takes = this.inputs.find(({ name }) => name === role)?.geometry;
    const geometry = takes && [...takes, ...(role === "network" ? ["table"] : [])].join();
    let [layer] = await this.reader.read(origin, { geometry, crs: role === "network" ? values.crs : "" });
    const assumed = values.otherCrs ?? values.crs;
    if (layer.preview.unplaced && role !== "network" && assumed)
      [layer] = await this.reader.read(layer, { geometry, crs: assumed });
    return { ...layer, role };
  }

  /** Links to lock, veto or score join those that were clicked and drawn. @param {Study} study @returns {Promise<Study>} */
  async #settled(study) {
    const lines = { ...study.lines };
    for (const layer of study.layers) {
      if (!isList(layer.role)) continue;
      const features = await this.reader.features(
        layer,
        layer.preview.unplaced ? (study.values.otherCrs ?? study.values.crs) : "",
      );
      const links = features.map(({ geometry, properties }, i) => {
        if (!geometry?.type.endsWith("LineString"))
          throw new Error(`Feature ${i + 1} of ${layer.label} is no line. Give each link as a line.`);
        return { type: "Feature", geometry, properties };
      });
      lines[layer.role] = [...lines[layer.role], ...links];
    }
    const layers = study.layers.filter(({ role }) => !isList(role));
    return { ...study, lines, layers, missing: study.missing.filter(({ role }) => !layers.some((layer) => layer.role === role)) };
  }
}
