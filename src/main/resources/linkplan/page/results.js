// The panel for a plan or an evaluation: its verdict first, then its links in build order.

import { changeFrom } from "./compare.js";
import { curve } from "./curve.js";
import { button, el } from "./dom.js";
import { badge } from "./labels.js";
import { choices, linksOverlay, worth } from "./links.js";
import { downloads, figures, headline, MOST_ROWS, row, table, warnings } from "./parts.js";
import { suffering } from "./themes.js";
import * as words from "./words.js";

const MOST_GAINERS = 5;

/** @typedef {import("./runs.js").Result} Result */
/** @typedef {import("./parts.js").Desk} Desk */

/** @param {Result} result @param {Result | undefined} earlier the plan before it @param {Desk} desk */
export function linksPanel(result, earlier, desk) {
  const { summary } = result;
  const { doubt, others } = warnings(result, desk);
  const hasReason = summary.reason && summary.reason !== summary.headline;
  return [
    ...doubt,
    el("p", { className: "eyebrow" }, result.title),
    headline(desk.inOwnWords(summary.headline)),
    ...(hasReason ? [el("div", { className: "warning" }, el("p", {}, desk.inOwnWords(summary.reason)))] : []),
    ...(summary.before === null ? [] : [figures(tiles(summary))]),
    ...(earlier && summary.before !== null ? [changeFrom(earlier, result, desk)] : []),
    ...others,
    ...(result.layers.links.length > 0 ? buildOrder(result, desk) : []),
    ...gainers(result),
    ...(summary.objectives ? allObjectives(summary.objectives) : []),
    ...downloads(result),
    el("p", { className: "help" }, footnote(summary)),
  ];
}

/** @param {Record<string, any>} summary */
function tiles(summary) {
  const measure = words.measure(summary);
  const [name, state] = words.state(summary);
  return [
    [measure.heading, measure.words(measure.of(summary.after))],
    [name, state],
    summary.costUnit === "money" ? ["Cost", words.money(summary.spent)] : ["Length", words.length(summary.spentMetres)],
  ];
}

/** @param {Result} result @param {Desk} desk */
function buildOrder(result, desk) {
  const { summary } = result;
  const { links } = result.layers;
  const inMoney = summary.costUnit === "money";
  const measure = words.measure(summary);
  const spent = spending(summary);
  const { marks } = linksOverlay(result, desk);
  const rows = links.slice(0, MOST_ROWS).map((link, i) => {
    const name = button(words.linkName(link.properties), () => desk.map.visit(link.geometry), { className: "plain" });
    const size = inMoney ? words.money(link.properties.cost) : words.length(link.properties.length_m);
    return row(
      [
        badge(marks[i]),
        name,
        size,
        measure.words(worth(link, summary)),
        el("span", { className: "choices" }, ...choices(link, result, desk)),
      ],
      2,
    );
  });
  const steps = links.map(({ properties }) => ({ spent: properties.cum_cost, gain: measure.of(properties.score) }));
  const whole = steps[steps.length - 1].gain;
  /** @param {number} built */
  const choose = (built) => {
    desk.map.build(built === links.length ? Infinity : built);
    rows.forEach((element, i) => element.classList.toggle("later", i >= built));
    if (built === 0) return "Nothing is built. Move the slider to add links in order.";
    const step = steps[built - 1];
    const cost =
      spent(step.spent) + (summary.costUnit === "space" ? " of the network's length" : summary.budget ? " of the budget" : "");
    if (built === links.length) return `The whole plan takes ${cost}. Move the slider to see what to build first.`;
    const share = whole > 0 ? `, which is ${words.percent(step.gain / whole)} of the whole gain` : "";
    return `Building the first ${built === 1 ? "link" : `${built} links`} takes ${cost} and gives ${measure.words(step.gain)}${share}.`;
  };
  const order = table(["", "Link", inMoney ? "Cost" : "Length", measure.heading, ""], 2, rows, links.length);
  order[0].id = "order";
  return [
    el("h3", {}, "Build order"),
    ...order,
    el("h3", {}, `${measure.heading} against spending`),
    ...curve(steps, { spent, gain: measure.words }, choose),
  ];
}

/** @param {Result} result */
function gainers({ summary, layers: { benefits } }) {
  /** @param {Record<string, any>} place */
  const gained = (place) => place.weight * (place.before - place.after);
  const places = benefits.map(({ properties }) => properties).filter((place) => gained(place) > 0);
  const rows = places
    .sort((a, b) => gained(b) - gained(a))
    .slice(0, MOST_GAINERS)
    .map(({ place, before, after }) =>
      row([place, suffering(before, summary.objective), suffering(after, summary.objective)], 1),
    );
  const heading = summary.objective === "supply" ? "Breaks that cut it off" : "Mean trip from";
  return rows.length > 0 ? [el("h3", {}, "Who gains most"), ...table([heading, "Before", "After"], 1, rows)] : [];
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
  return [el("h3", {}, "Every objective"), ...table(["", "Before", "After", "Gain"], 1, rows)];
}

/** @param {Record<string, any>} summary */
function footnote({ nodes, edges, components, standardError, seconds }) {
  const network =
    nodes === null
      ? ""
      : `${words.count(nodes, "node")} and ${words.count(edges, "edge")} in ${words.count(components, "piece")}; `;
  const estimate = standardError ? ` Scores are estimates, with a standard error of ${words.number(standardError, 2)}.` : "";
  return `${network}${words.number(seconds, 2)} s.${estimate} A link is a corridor, not an engineered route.`;
}
