// All that the planner has given and decided. A study never changes, so undo is a list of them.

/** @typedef {File | {typeName: string}} Source an upload, or a layer on the server */
/** @typedef {number[][]} Shape rings, each as x, y, x, y */
/**
 * @typedef {object} Preview
 * @property {string} name
 * @property {number} count
 * @property {string} unplaced why it has no place on the earth, if it has none
 * @property {string[]} fields
 * @property {Shape[]} points
 * @property {Shape[]} lines
 * @property {Shape[]} polygons
 */
/**
 * @typedef {object} Origin
 * @property {Source} source
 * @property {string} [part] which of the file's layers
 * @property {string} [encoding]
 */
/** @typedef {Origin & {id: number, label: string, preview: Preview, role: string}} Layer its role is an input's name, or "" */
/** @typedef {{type: string, coordinates: any}} Geometry */
/** @typedef {{type?: string, geometry: Geometry, properties: Record<string, any>}} Feature */
/** @typedef {"locked" | "vetoed" | "links"} List */
/** @typedef {{role: string, path: string, part?: string, encoding?: string}} Missing a layer that a scenario only points to */
/**
 * @typedef {object} Study
 * @property {Layer[]} layers
 * @property {Record<string, string>} values only what was set, so that the kind decides the rest
 * @property {Record<List, Feature[]>} lines the layers that are edited on the page, in longitude and latitude
 * @property {Missing[]} missing
 */

/** @type {List[]} */
export const LISTS = ["locked", "vetoed", "links"];
/** @type {Study} */
export const EMPTY = { layers: [], values: { kind: "auto" }, lines: { locked: [], vetoed: [], links: [] }, missing: [] };
const MOST_UNDONE = 100;

/** @param {string} role @returns {role is List} */
export function isList(role) {
  return LISTS.some((list) => list === role);
}

/** @param {Study} study @param {string} role */
export function layerFor(study, role) {
  return study.layers.find((layer) => layer.role === role);
}

/** A blank takes the value away. @param {Study} study @param {string} name @param {string} text @returns {Study} */
export function withValue(study, name, text) {
  const values = { ...study.values, [name]: text };
  if (text === "") delete values[name];
  return { ...study, values };
}

/**
 * Puts a link in one list, or in none, and takes it out of the others.
 * @param {Study} study
 * @param {Feature} link
 * @param {List | null} list
 * @returns {Study}
 */
export function withDecision(study, link, list) {
  /** @param {List} name */
  const revised = (name) => [...study.lines[name].filter((other) => other !== link), ...(name === list ? [link] : [])];
  return { ...study, lines: { locked: revised("locked"), vetoed: revised("vetoed"), links: revised("links") } };
}

/**
 * What a process is sent. An unchanged input is sent just as before, which lets the server start
 * from its earlier plan.
 * @param {Study} study
 * @param {import("./form.js").Process} process
 */
export function inputsOf(study, process) {
  /** @type {Map<string, string | Origin>} */
  const inputs = new Map();
  for (const { name } of process.inputs) {
    const lines = isList(name) && study.lines[name].length > 0 ? study.lines[name] : null;
    const value = lines
      ? { source: new File([JSON.stringify({ type: "FeatureCollection", features: lines })], `${name}.geojson`) }
      : (layerFor(study, name) ?? study.values[name]);
    if (value) inputs.set(name, value);
  }
  return inputs;
}

/** The same for two studies that would send a process the same. @param {Study} study @param {import("./form.js").Process} process */
export function signature(study, process) {
  const given = process.inputs.map(({ name }) =>
    isList(name) ? study.lines[name] : (layerFor(study, name)?.id ?? study.values[name]),
  );
  return JSON.stringify([process.title, given]);
}

export class History {
  /** @type {{study: Study, change: string}[]} */
  #steps = [{ study: EMPTY, change: "" }];
  #at = 0;

  get study() {
    return this.#steps[this.#at].study;
  }

  /** What undo would take back, if anything. */
  get last() {
    return this.#at > 0 ? this.#steps[this.#at].change : "";
  }

  /** What redo would bring back, if anything. */
  get next() {
    return this.#steps[this.#at + 1]?.change ?? "";
  }

  /** @param {Study} study @param {string} change in words */
  add(study, change) {
    this.#steps = [...this.#steps.slice(0, this.#at + 1), { study, change }].slice(-MOST_UNDONE);
    this.#at = this.#steps.length - 1;
  }

  /** @param {1 | -1} by */
  move(by) {
    this.#at = Math.max(0, Math.min(this.#steps.length - 1, this.#at + by));
  }
}
