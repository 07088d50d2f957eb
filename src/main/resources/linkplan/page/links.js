// Links on the map, each with a card on which it can be locked or vetoed.

import { button, el } from "./dom.js";
import { original } from "./routes.js";
import { EVALUATE } from "./runs.js";
import * as words from "./words.js";

/** Both are dark enough for a rank in white. */
const [FIRST, LAST] = [
  [142, 12, 84],
  [196, 80, 0],
];
const LOCKED = "#14324f";
/** @type {Record<import("./study.js").List, {label: string, colour: string, dashes: number[], look: string}>} */
const PENDING = {
  vetoed: { label: "Vetoed", colour: "#5f6b76", dashes: [1, 6], look: "dotted" },
  links: { label: "Drawn by you", colour: "#6a3fb5", dashes: [8, 7], look: "dashed" },
  locked: { label: "Locked", colour: LOCKED, dashes: [8, 7], look: "dashed" },
};

/** @typedef {import("./runs.js").Result} Result */
/** @typedef {import("./study.js").Feature} Feature */
/** @typedef {import("./parts.js").Desk} Desk */

/**
 * @param {Result} result
 * @param {Desk} desk
 * @param {import("./themes.js").Theme[]} [themes] which have the colours then, so that the links have just one
 * @returns {import("./map.js").Overlay}
 */
export function linksOverlay(result, desk, themes) {
  /** @param {number} along */
  const colour = (along) => rankColour(themes ? 0 : along);
  const { links } = result.layers;
  const marks = links.map((link, i) => {
    const { rank, action, via, from_name: from, to_name: to } = link.properties;
    const name = words.linkName(link.properties);
    return {
      geometry: link.geometry,
      rank,
      colour: action === "locked" ? LOCKED : colour(i / Math.max(1, links.length - 1)),
      ends: via ? [] : [from, to].map((end) => (/^node \d+$/.test(end) ? "" : end)),
      tip: `${rank}. ${name}: ${facts(link, result.summary)}`,
      card: () => card(`${rank}. ${name}`, facts(link, result.summary), choices(link, result, desk)),
    };
  });
  const actions = new Set(links.map(({ properties }) => properties.action));
  const what = actions.has("link") ? (actions.has("upgrade") ? "Links and upgrades" : "New links") : "Upgrades";
  const keys = [
    ...(actions.has("link") || actions.has("upgrade")
      ? [
          {
            label: themes ? what : `${what}, first to last`,
            colour: `linear-gradient(to right, ${colour(0)}, ${colour(1)})`,
            look: "wide",
          },
        ]
      : []),
    ...(actions.has("locked") ? [{ label: "Locked", colour: LOCKED, look: "wide" }] : []),
  ];
  return { marks, keys, themes };
}

/**
 * The links that were decided or drawn, but for those that the result on show has in it.
 * @param {import("./study.js").Study} study
 * @param {Result | undefined} result
 * @param {Desk} desk
 * @returns {import("./map.js").Overlay}
 */
export function pendingOverlay(study, result, desk) {
  const shown = result?.study.lines[result.process === EVALUATE ? "links" : "locked"] ?? [];
  const lists = Object.entries(PENDING).map(([list, look]) => {
    const links = study.lines[/** @type {import("./study.js").List} */ (list)].filter(
      (link) => !(result?.layers.links && shown.includes(link)),
    );
    return { list, links, ...look };
  });
  return {
    marks: lists.flatMap(({ list, links, label, colour, dashes }) =>
      links.map((link) => {
        const name = words.linkName(link.properties);
        const buttons = () => [
          ...(list === "locked" ? [] : [button("Lock", () => desk.decide(link, "locked"))]),
          button({ vetoed: "Allow again", locked: "Unlock" }[list] ?? "Remove", () => desk.decide(link, null)),
        ];
        return { geometry: link.geometry, colour, dashes, tip: `${label}: ${name}`, card: () => card(name, label, buttons()) };
      }),
    ),
    keys: lists.filter(({ links }) => links.length > 0).map(({ label, colour, look }) => ({ label, colour, look })),
  };
}

/** The buttons that lock, unlock and veto a link of a result. @param {Feature} link @param {Result} result @param {Desk} desk */
export function choices(link, result, desk) {
  const { action, via, from_name, to_name } = link.properties;
  const name = words.linkName(link.properties);
  const given = result.study.lines[result.process === EVALUATE ? "links" : "locked"];
  const isGiven = action === "locked" || result.process === EVALUATE;
  const own = () =>
    isGiven
      ? original(link, given)
      : { type: "Feature", geometry: link.geometry, properties: { action, via, from_name, to_name } };
  /** @param {string} verb @param {import("./study.js").List | null} list */
  const choice = (verb, list) =>
    button(verb, () => desk.decide(own(), list), { ariaLabel: `${verb} ${name}`, value: verb.toLowerCase() });
  return [action === "locked" ? choice("Unlock", null) : choice("Lock", "locked"), choice("Veto", "vetoed")];
}

/** What a link adds at its place in the order. @param {Feature} link @param {Record<string, any>} summary */
export function worth({ properties: { score, gain } }, summary) {
  const measure = words.measure(summary);
  return measure.of(score) - measure.of(score - gain);
}

/** @param {Feature} link @param {Record<string, any>} summary */
function facts(link, summary) {
  const { length_m: metres, cost, trips, action } = link.properties;
  const measure = words.measure(summary);
  return [
    words.length(metres) + ({ upgrade: " upgraded", locked: ", locked" }[/** @type {string} */ (action)] ?? ""),
    ...(summary.costUnit === "money" ? [`costs ${words.money(cost)}`] : []),
    `${measure.words(worth(link, summary))} ${measure.heading.toLowerCase().replace(measure.counted ? "time " : "", "")}`,
    ...(trips > 0 && measure.counted ? [`${words.number(trips)} trips`] : []),
  ].join(" · ");
}

/** @param {string} title @param {string} text @param {HTMLElement[]} buttons */
function card(title, text, buttons) {
  return el("div", { className: "card" }, el("strong", {}, title), el("p", {}, text), ...buttons);
}

/** @param {number} along from 0 for the first link to 1 for the last */
function rankColour(along) {
  return `rgb(${FIRST.map((first, i) => Math.round(first + along * (LAST[i] - first))).join(" ")})`;
}
