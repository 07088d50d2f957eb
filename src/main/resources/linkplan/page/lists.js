// The lists in the form: each layer with what it is taken for, and each link that was decided or drawn.

import { button, byId, el, openingOnArrows } from "./dom.js";
import { shapeOf } from "./layers.js";
import { fileName } from "./scenario.js";
import { LISTS } from "./study.js";
import { count, linkName } from "./words.js";

const MOST_LINKS = 50;
const STATES = { locked: "Locked", vetoed: "Vetoed", links: "Drawn" };

/** @typedef {import("./study.js").Study} Study */

/**
 * @param {Study} study
 * @param {import("./form.js").Input[]} inputs of every process
 * @param {{role: (layer: import("./study.js").Layer, role: string | null) => void, forget: (role: string) => void}} on
 */
export function showLayers(study, inputs, on) {
  const layers = [...study.layers].sort((a, b) => Number(b.role === "network") - Number(a.role === "network"));
  const rows = layers.map((layer) => {
    const shape = shapeOf(layer);
    // A network may be a table of the ids of its lines' ends.
    const roles = inputs.filter(
      ({ name, geometry }) => geometry.includes(shape) || name === layer.role || (name === "network" && shape === "table"),
    );
    const options = [...roles.map(({ name, title }) => new Option(title, name)), new Option("Not used", "")];
    const select = el("select", { id: `role-${layer.id}`, ariaLabel: `${layer.label} is taken for` }, ...options);
    select.value = layer.role;
    select.title = roles.find(({ name }) => name === layer.role)?.help ?? "";
    select.onchange = () => on.role(layer, select.value);
    const size = count(layer.preview.count, { table: "row", polygon: "area" }[/** @type {string} */ (shape)] ?? shape);
    const name = el("span", { className: "name", title: layer.label }, el("b", {}, layer.label), el("small", {}, size));
    return el(
      "li",
      { className: layer.role ? "" : "unused" },
      name,
      openingOnArrows(select),
      remover(`Remove ${layer.label}`, () => on.role(layer, null)),
    );
  });
  const missing = study.missing.map((layer) => {
    const title = inputs.find(({ name }) => name === layer.role)?.title;
    const name = el(
      "span",
      { className: "name" },
      el("b", {}, fileName(layer)),
      el("small", {}, `${title}: add this file, which the scenario points to`),
    );
    return el(
      "li",
      { className: "missing" },
      name,
      remover(`Do without ${fileName(layer)}`, () => on.forget(layer.role)),
    );
  });
  byId("layers").replaceChildren(...rows, ...missing);
}

/**
 * @param {Study} study
 * @param {{open: (link: import("./study.js").Feature) => void, remove: (link: import("./study.js").Feature) => void}} on
 */
export function showDecisions(study, on) {
  const links = LISTS.flatMap((list) => study.lines[list].map((link) => ({ list, link })));
  const rows = links.slice(0, MOST_LINKS).map(({ list, link }) => {
    const name = linkName(link.properties);
    return el(
      "li",
      {},
      el("span", { className: `state ${list}` }, STATES[list]),
      button(name, () => on.open(link), { className: "plain name", title: name }),
      remover(`Take back: ${STATES[list].toLowerCase()} ${name}`, () => on.remove(link)),
    );
  });
  const more = el(
    "p",
    { className: "help" },
    links.length > rows.length ? `And ${links.length - rows.length} more, on the map.` : "",
  );
  byId("decisions").replaceChildren(
    ...(rows.length > 0 ? [el("h2", {}, "Your decisions"), el("ul", { className: "rows" }, ...rows), more] : []),
  );
}

/** @param {string} label @param {() => void} remove */
function remover(label, remove) {
  return button("×", remove, { className: "plain remove", ariaLabel: label, title: label });
}
