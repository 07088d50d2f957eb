// The result panel: figures, warnings, downloads, and links or problems in a table.

import { curve } from "./curve.js";
import { el } from "./dom.js";
import { badge } from "./labels.js";
import * as words from "./words.js";

const MOST_ROWS = 500;
const [FIRST, LAST] = [[142, 12, 84], [232, 116, 16]];
const PROBLEM_COLOURS = ["#c62828", "#e08a00", "#6a3fb5", "#00838f", "#5d4037", "#2e7d32", "#1565c0", "#ad1457"];

/** @typedef {{geometry: import("./map.js").Geometry, properties: Record<string, any>}} Feature */
/** @typedef {{label: string, url: string, fileName: string}} Download */
/**
 * @typedef {object} Result
 * @property {Record<string, any>} summary
 * @property {Feature[]} features
 * @property {Download[]} downloads
 * @property {(message: string) => string} inOwnWords
 */

/** The result of Plan or Evaluate. @param {Result} result @param {import("./map.js").MapView} map */
export function linksPanel(result, map) {
  const { summary, features } = result;
  const links = features.map((feature) => feature.properties);
  const marks = features.map(({ geometry, properties: link }, i) => ({
    geometry,
    rank: link.rank,
    colour: rankColour(i / Math.max(1, links.length - 1)),
    ends: [link.from_name, link.to_name].map((name) => (/^node \d+$/.test(name) ? "" : name)),
    tip: `${link.rank}. ${between(link)}: ${words.length(link.length_m)}, ${words.gain(link.gain, summary.before)}`,
  }));
  const ramp = `linear-gradient(to right, ${rankColour(0)}, ${rankColour(1)})`;
  map.showResult(marks, links.length > 0 ? [{ label: "New links, first to last", colour: ramp }] : []);

  const objective = summary.objective.replaceAll("-", " ");
  const headline =
    links.length > 0
      ? `${words.count(links.length, "new link")}: ${objective} ${words.gain(summary.gain, summary.before)}`
      : "No new links";
  /** @type {HTMLElement[]} */
  const panel = [el("h2", { id: "headline" }, headline)];
  if (summary.before !== null) {
    panel.push(
      figures([
        ["Score before", words.number(summary.before, 4)],
        ["Score after", words.number(summary.after, 4)],
        summary.costUnit === "money" ? ["Cost", words.money(summary.spent)] : ["Length", words.length(summary.spentMetres)],
      ]),
    );
  }
  return [
    ...panel,
    ...warnings([summary.reason, ...summary.warnings], result),
    ...downloads(result),
    ...(links.length > 0 ? buildOrder(links, marks, summary, map) : []),
    ...(summary.objectives ? allObjectives(summary.objectives) : []),
    el("p", { className: "help" }, footnote(summary)),
  ];
}

/** The result of Inspect. @param {Result} result @param {import("./map.js").MapView} map */
export function problemsPanel(result, map) {
  const { summary, features } = result;
  const kinds = [...new Set(features.map((feature) => feature.properties.kind))];
  /** @param {string} kind */
  const colour = (kind) => PROBLEM_COLOURS[kinds.indexOf(kind) % PROBLEM_COLOURS.length];
  const marks = features.map(({ geometry, properties: { kind, detail } }) => ({
    geometry,
    colour: colour(kind),
    tip: `${words.title(kind)}: ${result.inOwnWords(detail)}`,
  }));
  /** @param {string} kind */
  const label = (kind) => `${words.title(kind)} (${words.number(summary.problems[kind])})`;
  map.showResult(marks, kinds.map((kind) => ({ label: label(kind), colour: colour(kind), look: "point" })));
  // The features come kind by kind. Each kind has rows of its own, so that a common one hides no other.
  const rows = features.flatMap(({ properties: { kind, detail } }, i) =>
    features[i - MOST_ROWS]?.properties.kind === kind
      ? []
      : [visiting(row([words.title(kind), result.inOwnWords(detail)], 2), () => map.visit(i))],
  );
  const more = `The list has the first ${MOST_ROWS} of each kind. The map and the download have all of them.`;
  const pieces = summary.components === 1 ? "One connected network" : `A network in ${words.count(summary.components, "piece")}`;
  return [
    el("h2", { id: "headline" }, pieces),
    figures([
      ["Nodes", words.number(summary.nodes)],
      ["Edges", words.number(summary.edges)],
      ["Length", words.length(summary.lengthMetres)],
    ]),
    ...warnings(summary.warnings, result),
    ...downloads(result),
    el("h3", {}, rows.length > 0 ? `${words.count(features.length, "place")} to look at` : "No problems found"),
    ...(rows.length < features.length ? [el("p", { className: "help" }, more)] : []),
    ...(rows.length > 0 ? table(["Kind", "Detail"], 2, rows, rows.length) : []),
  ];
}

/**
 * @param {Record<string, any>[]} links
 * @param {import("./map.js").Mark[]} marks
 * @param {Record<string, any>} summary
 * @param {import("./map.js").MapView} map
 */
function buildOrder(links, marks, summary, map) {
  const inMoney = summary.costUnit === "money";
  /** @param {number} by */
  const gain = (by) => words.gain(by, summary.before);
  const spent = spending(summary);
  const rows = links.slice(0, MOST_ROWS).map((link, i) => {
    const cost = inMoney ? [words.money(link.cost)] : [];
    const cells = [badge(marks[i]), between(link), words.length(link.length_m), ...cost, gain(link.gain)];
    return visiting(row(cells, 2), () => map.visit(i));
  });
  const steps = links.map((link) => ({ spent: link.cum_cost, gain: link.score - summary.before }));
  /** @param {number} built */
  const choose = (built) => {
    map.build(built);
    rows.forEach((element, i) => element.classList.toggle("later", i >= built));
    if (built === 0) return "Nothing is built. Move the slider to add links in order.";
    const step = steps[built - 1];
    const cost = spent(step.spent) + (summary.costUnit === "space" ? " of the network's length" : summary.budget ? " of the budget" : "");
    if (built === links.length) return `The whole plan takes ${cost}. Move the slider to see what to build first.`;
    const share = summary.gain > 0 ? `, which is ${words.percent(step.gain / summary.gain)} of the whole gain` : "";
    return `Building the first ${built === 1 ? "link" : `${built} links`} takes ${cost} and gives ${gain(step.gain)}${share}.`;
  };
  return [
    el("h3", {}, "Gain against spending"),
    ...curve(steps, { spent, gain }, choose),
    el("h3", {}, "Build order"),
    ...table(["", "Between", "Length", ...(inMoney ? ["Cost"] : []), "Gain"], 2, rows, links.length),
  ];
}

/** @param {Record<string, any>} summary @returns {(amount: number) => string} */
function spending({ costUnit, spent, spentShare }) {
  if (costUnit === "space") return (amount) => words.percent(spent > 0 ? (amount / spent) * spentShare : 0);
  return costUnit === "money" ? words.money : words.length;
}

/** @param {Record<string, {before: number, after: number, gain: number}>} objectives */
function allObjectives(objectives) {
  const rows = Object.entries(objectives).map(([name, { before, after, gain }]) =>
    row([words.title(name), words.number(before, 4), words.number(after, 4), words.gain(gain, before)], 1),
  );
  return [el("h3", {}, "Every objective"), ...table(["", "Before", "After", "Gain"], 1, rows, rows.length)];
}

/** @param {Record<string, any>} summary */
function footnote({ nodes, edges, components, standardError, seconds }) {
  const network =
    nodes === null ? "" : `${words.count(nodes, "node")} and ${words.count(edges, "edge")} in ${words.count(components, "piece")}; `;
  const estimate = standardError ? ` Scores are estimates, with a standard error of ${words.number(standardError, 2)}.` : "";
  return `${network}${words.number(seconds, 2)} s.${estimate} A link is a corridor, not an engineered route.`;
}

/** @param {Record<string, any>} link */
function between(link) {
  return `${link.from_name || `node ${link.from_node}`} – ${link.to_name || `node ${link.to_node}`}`;
}

/** @param {number} along from 0 for the first link to 1 for the last */
function rankColour(along) {
  return `rgb(${FIRST.map((first, i) => Math.round(first + along * (LAST[i] - first))).join(" ")})`;
}

/** @param {string[][]} pairs */
function figures(pairs) {
  return el("dl", { className: "figures" }, ...pairs.map(([name, value]) => el("div", {}, el("dt", {}, name), el("dd", {}, value))));
}

/** @param {(string | undefined)[]} messages @param {Result} result */
function warnings(messages, { inOwnWords }) {
  return messages.flatMap((message) => (message ? [el("p", { className: "warning" }, inOwnWords(message))] : []));
}

/** @param {Result} result */
function downloads(result) {
  const anchors = result.downloads.map(({ label, url, fileName }) =>
    el("a", { className: "button", href: url, download: fileName, title: `Download ${fileName}` }, label),
  );
  return [el("h3", {}, "Download"), el("div", { className: "downloads" }, ...anchors)];
}

/** @param {(Node | string)[]} cells @param {number} firstNumber the column from which cells are numbers @param {"td" | "th"} [tag] */
function row(cells, firstNumber, tag = "td") {
  return el("tr", {}, ...cells.map((cell, i) => el(tag, { className: i >= firstNumber ? "number" : "" }, cell)));
}

/** @param {HTMLElement} element @param {() => void} visit */
function visiting(element, visit) {
  element.tabIndex = 0;
  element.onclick = visit;
  element.onkeydown = (event) => {
    if (event.key === "Enter") visit();
  };
  return element;
}

/** @param {string[]} headings @param {number} firstNumber @param {HTMLElement[]} rows @param {number} total */
function table(headings, firstNumber, rows, total) {
  const more = total > rows.length ? `The first ${rows.length} are listed. The download has all of them.` : "";
  return [
    el("table", {}, el("thead", {}, row(headings, firstNumber, "th")), el("tbody", {}, ...rows)),
    el("p", { className: "help" }, more),
  ];
}
