// The form, built from the table of inputs. Its values last from one process to the next.

import { acceptDrops, byId, el } from "./dom.js";
import { count } from "./words.js";

/**
 * @typedef {object} Input
 * @property {string} name
 * @property {string} title
 * @property {string} help
 * @property {string} kind
 * @property {string} group
 * @property {boolean} advanced
 * @property {string} default
 * @property {string[]} choices
 * @property {string[]} fieldOf
 */
/** @typedef {{title: string, help: string, inputs: Input[]}} Process */
/** @typedef {{title: string, layers: Record<string, string>, values: Record<string, string>}} Sample */
/** @typedef {File | {typeName: string}} Source */
/** @typedef {{label: string, source: Source, preview: import("./map.js").Preview}} Layer */
/**
 * @typedef {object} Listener
 * @property {(sample: Sample) => void} sample
 * @property {(input: string, typeName: string) => void} named "" takes the layer away
 * @property {(input: string, files: File[]) => void} files
 * @property {(input: string) => void} value
 */

export class Form {
  /** Only what the user or a sample has set. @type {Map<string, string>} */
  values = new Map();
  /** @type {Map<string, Layer>} */
  layers = new Map();
  /** @type {Input[]} */
  #inputs = [];
  /** @type {Set<string>} */
  #openGroups = new Set();

  /** @param {Sample[]} samples @param {string[]} serverLayers @param {Listener} listener */
  constructor(samples, serverLayers, listener) {
    this.samples = samples;
    this.serverLayers = serverLayers;
    this.listener = listener;
  }

  /** @param {Process} process */
  show(process) {
    this.#inputs = process.inputs;
    byId("purpose").textContent = process.help;
    this.render();
  }

  render() {
    const focused = document.activeElement?.id;
    byId("basic").replaceChildren(...this.#inputs.filter((i) => !i.advanced).map((i) => this.#field(i)));
    const groups = new Set(this.#inputs.filter((i) => i.advanced).map((i) => i.group));
    byId("groups").replaceChildren(...[...groups].map((group) => this.#group(group)));
    this.#markChanges();
    if (focused) document.getElementById(focused)?.focus();
  }

  /** What to send for the process on show. */
  request() {
    /** @type {Map<string, import("./wps.js").Value>} */
    const inputs = new Map();
    for (const { name } of this.#inputs) {
      const value = this.layers.get(name)?.source ?? this.values.get(name);
      if (value) inputs.set(name, value);
    }
    return inputs;
  }

  /** Messages name inputs in backticks. This gives their titles on the form. @param {string} message */
  inOwnWords(message) {
    return message.replace(/`(\w+)`/g, (_, name) => `“${this.#inputs.find((i) => i.name === name)?.title ?? name}”`);
  }

  /** Forgets the attributes that were chosen from a layer which has since changed. @param {Process[]} processes */
  dropMissingFields(processes) {
    for (const input of processes.flatMap((process) => process.inputs)) {
      if (input.kind === "field" && !this.#fields(input).includes(this.values.get(input.name) ?? "")) {
        this.values.delete(input.name);
      }
    }
  }

  /** @param {string} group */
  #group(group) {
    const fields = this.#inputs.filter((i) => i.advanced && i.group === group).map((i) => this.#field(i));
    const summary = el("summary", {}, group, " ", el("span", { className: "count" }));
    const details = el("details", { open: this.#openGroups.has(group) }, summary, ...fields);
    details.ontoggle = () => (details.open ? this.#openGroups.add(group) : this.#openGroups.delete(group));
    return details;
  }

  /** Shows how many options are set inside each folded section. */
  #markChanges() {
    const set = this.request();
    for (const { name, advanced } of this.#inputs) {
      byId(`field-${name}`).classList.toggle("changed", advanced && set.has(name));
    }
    for (const badge of byId("form").querySelectorAll(".count")) {
      const changed = badge.closest("details")?.querySelectorAll(".changed").length;
      badge.textContent = changed ? `${changed} set` : "";
    }
  }

  /** @param {Input} input */
  #field(input) {
    const id = `input-${input.name}`;
    const help = el("p", { className: "help", id: `help-${input.name}` }, this.#help(input));
    const control = input.kind === "layer" ? this.#picker(input) : this.#control(input, help);
    const focusable = control.querySelector("select") ?? control;
    focusable.id = id;
    focusable.setAttribute("aria-describedby", help.id);
    const label = el("label", { htmlFor: id }, input.title);
    const field = el("div", { className: "field", id: `field-${input.name}` }, label, control, help);
    if (input.kind === "layer") acceptDrops(field, (files) => this.listener.files(input.name, files));
    return field;
  }

  /** Of help that explains each choice in turn, only the part on the chosen one. @param {Input} input */
  #help(input) {
    const layer = this.layers.get(input.name);
    if (layer) return count(layer.preview.count, "feature");
    const chosen = this.values.get(input.name) ?? input.default;
    const part = input.help.split(/(?<=\.) /).find((sentence) => sentence.startsWith(`${chosen}: `));
    return part && !input.advanced ? part.slice(chosen.length + 2).replace(/^./, (c) => c.toUpperCase()) : input.help;
  }

  /** @param {Input} input @param {HTMLElement} help */
  #control(input, help) {
    const value = this.values.get(input.name) ?? "";
    const choices = { field: this.#fields(input), flag: ["true", "false"], choice: input.choices }[input.kind];
    const blank = input.default ? [] : [new Option("", "")];
    const control = choices
      ? el("select", {}, ...blank, ...choices.map((choice) => new Option(choice, choice)))
      : el("input", { type: "text", placeholder: input.default, autocomplete: "off", spellcheck: false });
    control.value = value || (choices || !input.advanced ? input.default : "");
    const keep = () => {
      const text = control.value.trim();
      if (text === "" || text === input.default) this.values.delete(input.name);
      else this.values.set(input.name, text);
      help.textContent = this.#help(input);
      this.#markChanges();
    };
    control.oninput = keep;
    control.onchange = () => {
      keep();
      this.listener.value(input.name);
    };
    return control;
  }

  /** @param {Input} input */
  #fields(input) {
    return input.fieldOf.map((name) => this.layers.get(name)).find(Boolean)?.preview.fields ?? [];
  }

  /** A list of the layers on offer, and a button for the user's own. @param {Input} input */
  #picker({ name }) {
    const layer = this.layers.get(name);
    const isNetwork = name === "network";
    /** @type {Map<HTMLOptionElement, () => void>} */
    const actions = new Map();
    /** @param {string} label @param {() => void} action */
    const option = (label, action) => {
      const element = new Option(label, label, false, label === layer?.label);
      actions.set(element, action);
      return element;
    };
    const samples = isNetwork ? this.samples.map((s) => option(s.title, () => this.listener.sample(s))) : [];
    const named = this.serverLayers.map((typeName) => option(typeName, () => this.listener.named(name, typeName)));
    const select = el("select", {}, option(isNetwork ? "Choose…" : "None", () => this.listener.named(name, "")));
    if (layer && ![...samples, ...named].some((o) => o.selected)) select.append(option(layer.label, () => {}));
    if (samples.length > 0) select.append(el("optgroup", { label: "Samples (invented)" }, ...samples));
    if (named.length > 0) select.append(el("optgroup", { label: "On this server" }, ...named));
    select.onchange = () => actions.get(select.selectedOptions[0])?.();

    const file = el("input", { type: "file", multiple: true, hidden: true, id: `file-${name}` });
    file.onchange = () => file.files?.length && this.listener.files(name, [...file.files]);
    const button = el("button", { type: "button", onclick: () => file.click() }, "File…");
    return el("div", { className: "picker" }, select, button, file);
  }
}
