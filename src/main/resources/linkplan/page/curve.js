// The curve of gain against spending, with a slider along it that says what to build first.

import { el, svg } from "./dom.js";

const [WIDTH, HEIGHT] = [360, 130];
const [LEFT, RIGHT, TOP, BOTTOM] = [0.15 * WIDTH, 0.97 * WIDTH, 10, HEIGHT - 20];
/** @type {Record<string, number>} */
const KEY_STEPS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -10, PageUp: 10 };

/** @typedef {{spent: number, gain: number}} Step the totals once a link is built */

/**
 * @param {Step[]} links in build order
 * @param {{spent: (amount: number) => string, gain: (by: number) => string}} words
 * @param {(built: number) => string} choose shows that many links, and returns a sentence on them
 */
export function curve(links, words, choose) {
  const steps = [{ spent: 0, gain: 0 }, ...links];
  const total = steps[links.length].spent;
  const top = steps.reduce((most, step) => Math.max(most, step.gain), 0);
  /** Free links are spread evenly. @param {number} i */
  const share = (i) => (total > 0 ? steps[i].spent / total : i / links.length);
  /** @param {number} i */
  const x = (i) => LEFT + (RIGHT - LEFT) * share(i);
  /** @param {number} gain */
  const y = (gain) => BOTTOM - (top > 0 ? ((BOTTOM - TOP) * Math.max(0, gain)) / top : 0);
  const points = steps.map((step, i) => `${x(i)},${y(step.gain)}`);

  const under = svg("polygon", { class: "under" });
  const built = svg("polyline", { class: "built" });
  const mark = svg("circle", { class: "mark", r: 4.5 });
  const chart = svg(
    "svg",
    { id: "curve", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": "Gain against spending" },
    ...[0, 0.5, 1].flatMap((part) => [
      svg("line", { class: "grid", x1: LEFT, x2: RIGHT, y1: y(part * top), y2: y(part * top) }),
      svg("text", { x: LEFT - 4, y: y(part * top) + 4, "text-anchor": "end" }, words.gain(part * top).replace("+", "")),
      svg(
        "text",
        { x: LEFT + part * (RIGHT - LEFT), y: HEIGHT - 4, "text-anchor": part < 1 ? "middle" : "end" },
        words.spent(part * total),
      ),
    ]),
    svg("polyline", { class: "whole", points: points.join(" ") }),
    under,
    built,
    mark,
  );
  const slider = el("input", { id: "slider", type: "range", min: "0", max: "1", step: "any", ariaLabel: "Spending" });
  const reading = el("p", { id: "reading" });

  let current = links.length;
  /** @param {number} wanted */
  const moveTo = (wanted) => {
    current = Math.max(0, Math.min(links.length, wanted));
    const path = points.slice(0, current + 1).join(" ");
    built.setAttribute("points", path);
    under.setAttribute("points", `${path} ${x(current)},${BOTTOM}`);
    mark.setAttribute("cx", String(x(current)));
    mark.setAttribute("cy", String(y(steps[current].gain)));
    slider.value = String(share(current));
    reading.textContent = slider.ariaValueText = choose(current);
  };
  slider.oninput = () => {
    /** @param {number} i */
    const distance = (i) => Math.abs(share(i) - slider.valueAsNumber);
    moveTo(steps.reduce((best, _, i) => (distance(i) <= distance(best) ? i : best), 0));
  };
  slider.onkeydown = (event) => {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    moveTo(current + KEY_STEPS[event.key]);
  };
  moveTo(current);
  return [chart, el("div", { className: "track" }, slider), reading];
}
