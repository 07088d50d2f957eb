// Two plans side by side: their figures, the inputs that differ, and the links that only one has.

import { button, el } from "./dom.js";
import { headline, MOST_ROWS, row, table } from "./parts.js";
import { shareAlong } from "./routes.js";
import { layerFor, LISTS } from "./study.js";
import * as words from "./words.js";

/** A link with at least this share of its length in the other plan is in both. */
const SAME = 0.9;
/** Below this share, two links only touch. */
const TOUCHING = 0.1;
const BOTH = "#2b2233";
export const SIDE_COLOURS = ["#b45500", "#0b6bb5"];

/** @typedef {import("./runs.js").Result} Result */
/** @typedef {import("./parts.js").Desk} Desk */

/** The links of one plan that the other lacks, each with the share of it that the other does have. @param {Result} own @param {Result} other */
function onlyIn(own, other) {
  const share = shareAlong(other.layers.links);
  return own.layers.links.map((link) => ({ link, shared: share(link) })).filter(({ shared }) => shared < SAME);
}

/** A line on what a revision has changed. @param {Result} earlier @param {Result} result @param {Desk} desk */
export function changeFrom(earlier, result, desk) {
  const [gone, added] = [onlyIn(earlier, result).length, onlyIn(result, earlier).length];
  const links = gone + added === 0 ? "the same links" : `${words.count(gone, "link")} out, ${added} in`;
  const [then, now] = [earlier, result].map(({ summary }) => words.measure(summary));
  const alike = earlier.summary.objective === result.summary.objective && then.counted === now.counted;
  const gains = alike
    ? ` ${now.heading}: ${then.words(then.of(earlier.summary.after))} then, ${now.words(now.of(result.summary.after))} now.`
    : "";
  const compare = button("Compare", () => desk.compare(earlier), { id: "compare" });
  return el("div", { className: "change" }, el("p", {}, `Against ${earlier.title}: ${links}.${gains}`), compare);
}

/** @param {Result} own @param {Result} other @param {string} colour @returns {import("./map.js").Overlay} */
export function differenceOverlay(own, other, colour) {
  const only = new Set(onlyIn(own, other).map(({ link }) => link));
  const marks = own.layers.links.map((link) => {
    const { rank, length_m: metres } = link.properties;
    const tip = `${rank}. ${words.linkName(link.properties)}: ${words.length(metres)}`;
    return { geometry: link.geometry, rank, colour: only.has(link) ? colour : BOTH, tip };
  });
  const keys = [
    { label: `Only in ${own.title}`, colour, look: "wide" },
    { label: "In both", colour: BOTH, look: "wide" },
  ];
  return { marks, keys };
}

/**
 * @param {Result[]} pair the other plan, and the one that is being worked on
 * @param {Result[]} rivals all that could be the other
 * @param {import("./map.js").MapView[]} maps one for each
 * @param {Desk} desk
 */
export function comparePanel(pair, rivals, maps, desk) {
  const [other, own] = pair;
  const choice = el("select", { id: "rival" }, ...rivals.map((rival) => new Option(rival.title, "", false, rival === other)));
  choice.onchange = () => desk.compare(rivals[choice.selectedIndex]);
  const headings = ["", other.title, own.title];
  const [a, b] = pair.map(facts);
  const inputs = differingInputs(pair, desk);
  const doubtful = pair.filter(({ summary }) => summary.trust === "check");
  return [
    ...doubtful.map(({ title, summary }) =>
      el(
        "div",
        { className: "warning doubt" },
        el("strong", {}, `Check ${title}`),
        el("p", {}, desk.inOwnWords(summary.warnings[0])),
      ),
    ),
    headline(`${other.title} and ${own.title}`),
    el(
      "div",
      { className: "bar" },
      button(`Go on with ${other.title}`, () => desk.restore(other), { id: "restore" }),
      button(`Go on with ${own.title}`, () => desk.compare(null), { id: "close", className: "primary" }),
    ),
    ...(rivals.length > 1
      ? [el("p", { className: "bar" }, el("label", { htmlFor: choice.id }, `Compare ${own.title} with`), choice)]
      : []),
    ...table(
      headings,
      1,
      [...new Set([...a.keys(), ...b.keys()])].map((name) => row([name, a.get(name) ?? "–", b.get(name) ?? "–"], 1)),
    ),
    ...(inputs.length > 0
      ? [
          el("h3", {}, "Inputs that differ"),
          ...table(
            headings,
            3,
            inputs.map((cells) => row(cells, 3)),
          ),
        ]
      : []),
    ...pair.flatMap((plan, side) => {
      const only = onlyIn(plan, pair[1 - side]);
      const rows = only.slice(0, MOST_ROWS).map(({ link: { geometry, properties }, shared }) => {
        const name = button(`${properties.rank}. ${words.linkName(properties)}`, () => maps[side].visit(geometry), {
          className: "plain",
        });
        const note = shared > TOUCHING ? el("small", {}, ` (${Math.round(100 * shared)}% of it is in both)`) : "";
        return row([el("span", {}, name, note), words.length(properties.length_m)], 1);
      });
      const title = el("h3", {}, rows.length > 0 ? `Only in ${plan.title}` : `Nothing is only in ${plan.title}`);
      title.style.color = SIDE_COLOURS[side];
      return [title, ...(rows.length > 0 ? table(["Link", "Length"], 1, rows, only.length) : [])];
    }),
  ];
}

/** @param {Result} result */
function facts({ summary }) {
  const measure = words.measure(summary);
  /** @type {[string, string][]} */
  const cost = summary.costUnit === "money" ? [["Cost", words.money(summary.spent)]] : [];
  return new Map([
    [measure.heading, measure.words(measure.of(summary.after))],
    words.state(summary),
    ["Links", words.number(summary.links)],
    ["Length", words.length(summary.spentMetres)],
    ...cost,
  ]);
}

/** @param {Result[]} pair @param {Desk} desk */
function differingInputs(pair, desk) {
  const names = new Set(pair.flatMap(({ study }) => [...Object.keys(study.values), ...study.layers.map(({ role }) => role)]));
  const settings = [...names].filter(Boolean).map((name) => {
    const texts = pair.map(({ study, summary }) => layerFor(study, name)?.label ?? summary.options[name] ?? "–");
    return [name, ...texts];
  });
  const decisions = LISTS.map((list) => {
    const texts = pair.map(({ study, summary }) =>
      summary.options[list] ? study.lines[list].map((link) => words.linkName(link.properties)).join("; ") : "–",
    );
    return [list, ...texts];
  });
  return [...settings, ...decisions]
    .filter(([, a, b]) => a !== b)
    .map(([name, ...texts]) => [desk.inOwnWords(`\`${name}\``).slice(1, -1), ...texts]);
}
