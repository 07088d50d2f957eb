// The controls through which layers arrive: a drop, the file pickers, the examples and the server's own.

import { acceptDrops, button, byId, el, openingOnArrows } from "./dom.js";

/** @typedef {import("./intake.js").Sample} Sample */

/**
 * @param {Sample[]} samples
 * @param {string[]} published the names of the server's layers
 * @param {object} on
 * @param {(sample: Sample) => unknown} on.sample
 * @param {(sample: Sample) => unknown} on.demonstrate
 * @param {(name: string) => unknown} on.published
 * @param {(files: File[], expected: "scenario" | "any") => unknown} on.files
 */
export function offerWaysIn(samples, published, on) {
  const select = openingOnArrows(/** @type {HTMLSelectElement} */ (byId("offered")));
  select.append(
    new Option(published.length > 0 ? "Examples and server…" : "Examples…"),
    el("optgroup", { label: "Invented examples" }, ...samples.map(({ title }) => new Option(title))),
    ...(published.length > 0 ? [el("optgroup", { label: "On this server" }, ...published.map((name) => new Option(name)))] : []),
  );
  select.onchange = () => {
    const index = select.selectedIndex - 1;
    select.selectedIndex = 0;
    if (index < samples.length) on.sample(samples[index]);
    else on.published(published[index - samples.length]);
  };
  byId("examples").append(
    ...samples.map((sample) =>
      el(
        "li",
        {},
        button(sample.title, () => on.demonstrate(sample)),
      ),
    ),
  );
  pickFiles("add", "files", (files) => on.files(files, "any"));
  pickFiles("open", "scenario-file", (files) => on.files(files, "scenario"));
  acceptDrops(document.body, (files) => on.files(files, "any"));
}

/** @param {string} buttonId @param {string} inputId @param {(files: File[]) => void} take */
function pickFiles(buttonId, inputId, take) {
  const input = /** @type {HTMLInputElement} */ (byId(inputId));
  byId(buttonId).onclick = () => input.click();
  input.onchange = () => {
    const files = [...(input.files ?? [])];
    input.value = "";
    if (files.length > 0) take(files);
  };
}
