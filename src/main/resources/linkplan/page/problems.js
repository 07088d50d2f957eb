// The result of Inspect, in the panel and on the map.

import { button, el } from "./dom.js";
import { downloads, figures, headline, MOST_ROWS, row, table, warnings } from "./parts.js";
import * as words from "./words.js";

const COLOURS = ["#c62828", "#e08a00", "#6a3fb5", "#00838f", "#5d4037", "#2e7d32", "#1565c0", "#ad1457", "#757575"];

/** @param {import("./runs.js").Result} result @param {import("./parts.js").Desk} desk @returns {import("./map.js").Overlay} */
export function problemsOverlay({ summary, layers: { problems } }, desk) {
  const kinds = [...new Set(problems.map((feature) => feature.properties.kind))];
  /** @param {string} kind */
  const colour = (kind) => COLOURS[kinds.indexOf(kind) % COLOURS.length];
  return {
    marks: problems.map(({ geometry, properties: { kind, detail } }) => ({
      geometry,
      colour: colour(kind),
      tip: `${words.title(kind)}: ${desk.inOwnWords(detail)}`,
    })),
    keys: kinds.map((kind) => ({
      label: `${words.title(kind)} (${words.number(summary.problems[kind])})`,
      colour: colour(kind),
      look: "point",
    })),
  };
}

/** @param {import("./runs.js").Result} result @param {import("./parts.js").Desk} desk */
export function problemsPanel(result, desk) {
  const { summary } = result;
  const { problems } = result.layers;
  /** So that a rare kind is not lost behind a common one. @type {Record<string, number>} */
  const seen = {};
  const rows = problems
    .filter(({ properties: { kind } }) => (seen[kind] = (seen[kind] ?? 0) + 1) <= MOST_ROWS)
    .map(({ geometry, properties: { kind, detail } }) =>
      row([button(words.title(kind), () => desk.map.visit(geometry), { className: "plain" }), desk.inOwnWords(detail)], 2),
    );
  const { doubt, others } = warnings(result, desk);
  return [
    ...doubt,
    headline(summary.components === 1 ? "One connected network" : `A network in ${words.count(summary.components, "piece")}`),
    figures([
      ["Nodes", words.number(summary.nodes)],
      ["Edges", words.number(summary.edges)],
      ["Length", words.length(summary.lengthMetres)],
    ]),
    ...others,
    ...downloads(result),
    el("h3", {}, rows.length > 0 ? `${words.count(problems.length, "place")} to look at` : "No problems found"),
    ...(rows.length > 0 ? table(["Kind", "Detail"], 2, rows, problems.length) : []),
  ];
}
