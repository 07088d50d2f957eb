// What the panels are made of.

import { button, download, el } from "./dom.js";

export const MOST_ROWS = 500;
/** The warnings that can change the plan most are first, and this many are not folded away. */
const OPEN_WARNINGS = 2;

/** @typedef {import("./runs.js").Result} Result */
/** @typedef {import("./study.js").Feature} Feature */
/**
 * @typedef {object} Desk what a panel can ask of the page
 * @property {import("./map.js").MapView} map
 * @property {(message: string) => string} inOwnWords messages name inputs in backticks, and this gives their titles
 * @property {(input: string, value: string) => void} apply sets an input, and runs again
 * @property {(link: Feature, list: import("./study.js").List | null) => void} decide and plans again
 * @property {(other: Result | null) => void} compare
 * @property {(result: Result) => void} restore
 */

/** @param {string} text */
export function headline(text) {
  return el("h2", { id: "headline", tabIndex: -1 }, text);
}

/** @param {string[][]} pairs */
export function figures(pairs) {
  return el(
    "dl",
    { className: "figures" },
    ...pairs.map(([name, value]) => el("div", {}, el("dt", {}, name), el("dd", {}, value))),
  );
}

/** What makes a result doubtful, to stand before it, and the other warnings in their order. @param {Result} result @param {Desk} desk */
export function warnings({ summary }, desk) {
  /** @type {HTMLElement[]} */
  const all = summary.warnings.map((/** @type {string} */ message, /** @type {number} */ index) => {
    /** @type {{warning: number, input: string, value: string}[]} */
    const suggestions = summary.suggestions;
    const buttons = suggestions
      .filter(({ warning }) => warning === index)
      .map(({ input, value }) => button(desk.inOwnWords(`Set \`${input}\` to `) + value, () => desk.apply(input, value)));
    return el("div", { className: "warning" }, el("p", {}, desk.inOwnWords(message)), ...buttons);
  });
  const doubt = all.splice(0, summary.trust === "check" ? 1 : 0);
  doubt[0]?.prepend(el("strong", {}, "Check this before you use the result"));
  doubt[0]?.classList.add("doubt");
  const folded = all.splice(OPEN_WARNINGS);
  const more = el("details", { className: "more" }, el("summary", {}, `${folded.length} more, which matter less`), ...folded);
  return { doubt, others: folded.length > 0 ? [...all, more] : all };
}

/** @param {Result} result */
export function downloads(result) {
  const buttons = result.downloads.map(({ label, fileName, content }) =>
    button(label, () => download(content, fileName), { title: fileName }),
  );
  return [el("h3", {}, "Download"), el("div", { className: "downloads" }, ...buttons)];
}

/** @param {(Node | string)[]} cells @param {number} firstNumber the column from which cells are numbers @param {"td" | "th"} [tag] */
export function row(cells, firstNumber, tag = "td") {
  return el(
    "tr",
    {},
    ...cells.map((cell, i) => el(cell === "" ? "td" : tag, { className: i >= firstNumber ? "number" : "" }, cell)),
  );
}

/** @param {string[]} headings @param {number} firstNumber @param {HTMLElement[]} rows @param {number} [total] */
export function table(headings, firstNumber, rows, total = 0) {
  const more = total > rows.length ? `${rows.length} of ${total} are listed. The download has all of them.` : "";
  return [
    el("table", {}, el("thead", {}, row(headings, firstNumber, "th")), el("tbody", {}, ...rows)),
    el("p", { className: "help" }, more),
  ];
}
