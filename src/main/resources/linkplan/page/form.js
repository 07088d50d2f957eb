// The settings, built from the table of inputs. A blank one is not sent, so the kind decides it.

import { byId, el } from "./dom.js";
import { isList, layerFor } from "./study.js";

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
 * @property {string[]} geometry
 */
/** @typedef {{title: string, help: string, inputs: Input[]}} Process */
/** @typedef {import("./study.js").Study} Study */
/** @typedef {{input: Input, field: HTMLElement, control: HTMLInputElement | HTMLSelectElement, help: HTMLElement}} Row */

/** @type {Record<string, string>} */
const KINDS = {
  auto: "Guess it",
  backbone: "Backbone",
  metro: "Metro, tram or rail",
  streets: "Streets",
  cycle: "Cycle paths",
  pipes: "Pipes",
  grid: "Power grid",
};

export class Form {
  /** @type {Row[]} */
  #rows = [];

  /** @param {(input: Input, text: string) => void} set */
  constructor(set) {
    this.set = set;
  }

  /** @param {Process} process */
  build(process) {
    this.#rows = process.inputs.filter(({ kind }) => kind !== "layer").map((input) => this.#row(input));
    /** @param {(input: Input) => boolean} test */
    const fields = (test) => this.#rows.filter(({ input }) => test(input)).map(({ field }) => field);
    const groups = new Set(this.#rows.filter(({ input }) => input.advanced).map(({ input }) => input.group));
    byId("basic").replaceChildren(...fields((input) => !input.advanced));
    byId("groups").replaceChildren(
      ...[...groups].map((group) =>
        el(
          "details",
          {},
          el("summary", {}, group, " ", el("span", { className: "count" })),
          ...fields((input) => input.group === group),
        ),
      ),
    );
  }

  /**
   * @param {Study} study
   * @param {Record<string, any>} [summary] of a run with these inputs, which knows what the kind has set
   */
  show(study, summary) {
    for (const { input, field, control, help } of this.#rows) {
      const value = study.values[input.name] ?? "";
      const used = value
        ? ""
        : (summary?.options[input.name] ?? (study.values.kind && input.name !== "budget" ? "" : input.default));
      if (control instanceof HTMLSelectElement) {
        const choices = { field: attributes(study, input), flag: ["true", "false"] }[input.kind] ?? input.choices;
        const blank =
          input.name === "kind"
            ? "None: plain defaults"
            : (study.values.kind ? "As the kind says" : "Default") + (used && `: ${used}`);
        const labels = input.name === "kind" ? KINDS : {};
        const options = [...new Set([...choices, value])]
          .filter(Boolean)
          .map((choice) => new Option(labels[choice] ?? choice, choice));
        const all = input.name === "kind" ? [...options, new Option(blank, "")] : [new Option(blank, ""), ...options];
        // Options are only replaced when they differ, since that closes a list that is open.
        if (all.map(({ text }) => text).join() !== [...control.options].map(({ text }) => text).join())
          control.replaceChildren(...all);
      } else {
        control.placeholder = used;
      }
      // What is being typed has not reached the study yet.
      if (control.dataset.value !== value || control instanceof HTMLSelectElement) control.value = control.dataset.value = value;
      help.textContent = input.name === "kind" ? kindHelp(value, summary) : helpOn(input, value || used);
      field.classList.toggle("changed", input.advanced && value !== "");
    }
    for (const badge of byId("form").querySelectorAll(".count")) {
      const changed = badge.closest("details")?.querySelectorAll(".changed").length;
      badge.textContent = changed ? `${changed} set` : "";
    }
  }

  /** @param {Input} input @returns {Row} */
  #row(input) {
    const id = `input-${input.name}`;
    const help = el("p", { className: "help", id: `help-${input.name}` });
    // Levels may be two attributes, one for each end, so they are typed.
    const isListed = ["field", "flag", "choice"].includes(input.kind) && input.name !== "levelField";
    const control = isListed ? el("select", { id }) : el("input", { id, type: "text", autocomplete: "off", spellcheck: false });
    control.setAttribute("aria-describedby", help.id);
    control.onchange = () => this.set(input, control.value.trim());
    return {
      input,
      control,
      help,
      field: el("div", { className: "field" }, el("label", { htmlFor: id }, input.title), control, help),
    };
  }
}

/** @param {Study} study @param {Input} input */
function attributes(study, { fieldOf }) {
  return fieldOf.flatMap((name) =>
    isList(name) ? Object.keys(study.lines[name][0]?.properties ?? {}) : (layerFor(study, name)?.preview.fields ?? []),
  );
}

/** @param {string} kind @param {Record<string, any>} [summary] */
function kindHelp(kind, summary) {
  if (kind === "auto" && summary?.kind) return `Taken for ${KINDS[summary.kind].toLowerCase()}, because ${summary.kindReason}.`;
  return kind ? "Sets the defaults that suit such a network. What you set wins." : "Nothing is set to suit the network.";
}

/** Of help that explains each choice in turn, only the part on the chosen one. @param {Input} input @param {string} chosen */
function helpOn({ name, help, advanced }, chosen) {
  if (advanced) return help;
  if (name === "budget") return "A length (25km), a share of the network (10%), or money, which needs a price.";
  const part = help.split(/(?<=\.) /).find((sentence) => sentence.startsWith(`${chosen}: `));
  return part
    ? part.slice(chosen.length + 2).replace(/^./, (c) => c.toUpperCase())
    : "What to improve. It follows from the kind and the layers.";
}
