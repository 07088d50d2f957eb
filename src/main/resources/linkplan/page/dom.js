// Builds elements. Strings only ever become text nodes, so a layer's names cannot become markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function el(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}`);
  return element;
}

/** @param {string} label @param {() => unknown} onclick @param {Partial<HTMLButtonElement>} [properties] */
export function button(label, onclick, properties = {}) {
  return el("button", { type: "button", onclick, ...properties }, label);
}

/** An arrow key opens the list, where it would otherwise choose each option on its way. @param {HTMLSelectElement} select */
export function openingOnArrows(select) {
  select.onkeydown = (event) => {
    if (!event.key.startsWith("Arrow") || event.altKey || !select.showPicker) return;
    event.preventDefault();
    select.showPicker();
  };
  return select;
}

/** Tells a screen reader. @param {string} words */
export function announce(words) {
  byId("announce").textContent = words;
}

/**
 * Runs a change that rebuilds controls. The focus goes back to the one with the same id, or else to the first of these that is on show.
 * @param {() => void} change
 * @param {...string} fallbacks
 */
export function keepingFocus(change, ...fallbacks) {
  const focused = document.activeElement;
  change();
  if (!focused || focused === document.body || focused.getClientRects().length > 0) return;
  const candidates = [focused.id, ...fallbacks].map((id) => document.getElementById(id));
  candidates.find((element) => element?.getClientRects().length)?.focus({ preventScroll: true });
}

/** @param {Blob} content @param {string} name */
export function download(content, name) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Makes an element take dropped files.
 * @param {HTMLElement} target
 * @param {(files: File[]) => void} take
 */
export function acceptDrops(target, take) {
  target.addEventListener("dragover", (event) => {
    event.preventDefault();
    event.stopPropagation();
    target.classList.add("dropping");
  });
  target.addEventListener("dragleave", () => target.classList.remove("dropping"));
  target.addEventListener("drop", (event) => {
    event.preventDefault();
    event.stopPropagation();
    target.classList.remove("dropping");
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) take(files);
  });
}
