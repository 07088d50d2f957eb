// Numbers as a planner reads them.

/** @param {number} value @param {number} [digits] significant ones */
export function number(value, digits = 3) {
  return Math.abs(value) >= 10 ** digits
    ? Math.round(value).toLocaleString("en")
    : value.toLocaleString("en", { maximumSignificantDigits: digits });
}

/** @param {number} metres */
export function length(metres) {
  return metres < 1000 ? `${number(metres)} m` : `${number(metres / 1000)} km`;
}

/** @param {number} amount */
export function money(amount) {
  return amount.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 });
}

/** @param {number} share */
export function percent(share) {
  const hundredths = 100 * share;
  if (hundredths !== 0 && Math.abs(hundredths) < 0.001) return "<0.001%";
  if (Math.abs(hundredths) < 1) return `${number(hundredths, 2)}%`;
  return `${Math.abs(hundredths) < 100 ? hundredths.toFixed(1) : number(hundredths)}%`;
}

/** A gain, against the score before where that is not 0. @param {number} by @param {number} before */
export function gain(by, before) {
  const amount = before > 0 ? percent(by / before) : number(by);
  return /^\d/.test(amount) ? `+${amount}` : amount;
}

/**
 * How a plan's gains are told: in hours or minutes saved, in the fall of the demand that is cut off, or else against the score.
 * @param {Record<string, any>} summary
 * @returns {{heading: string, of: (score: number) => number, words: (amount: number) => string, counted?: true}} `of` is the gain once the score has risen so far
 */
export function measure({ objective, before, minutesBefore, trips, options }) {
  if (objective === "supply" || objective === "link-failure")
    return { heading: "Less cut off", of: (score) => (score - before) / (1 - before || 1), words: percent };
  if (objective !== "travel-time") return { heading: "Gain", of: (score) => score - before, words: (by) => gain(by, before) };
  if (!options.trips && !options.places && !options.weightField)
    return { heading: "Time saved", of: (score) => 1 - before / score, words: percent };
  const hours = (trips * minutesBefore) / 60;
  return {
    heading: "Time saved",
    of: (score) => hours * (1 - before / score),
    words: (saved) => (saved > 0 && saved < 0.01 ? "<0.01 h" : `${number(saved)} h`),
    counted: true,
  };
}

/** The figure that a plan moves, before and after. @param {Record<string, any>} summary @returns {[string, string]} */
export function state({ objective, before, after, minutesBefore, minutesAfter, cutOffBefore, cutOffAfter }) {
  const [name, from, to] = {
    "travel-time": ["Mean trip, minutes", minutesBefore, minutesAfter],
    supply: ["Cut off by a break", cutOffBefore, cutOffAfter],
  }[/** @type {string} */ (objective)] ?? [title(objective), before, after];
  /** @param {number} value @param {number} digits */
  const padded = (value, digits) =>
    value >= 10 ** digits
      ? number(value)
      : value.toLocaleString("en", { minimumSignificantDigits: digits, maximumSignificantDigits: digits });
  const digits = [3, 4].find((some) => number(from, some) !== number(to, some)) ?? 4;
  return [name, `${padded(from, digits)} → ${padded(to, digits)}`];
}

/** A link by the streets that it runs along, or else by its ends. @param {Record<string, any>} link its attributes */
export function linkName({ via, from_name: from, to_name: to, name }) {
  return String(via || (from && to ? `${from} – ${to}` : (name ?? "Link with no name")));
}

/** @param {number} n @param {string} noun */
export function count(n, noun) {
  return `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
}

/** @param {string} label such as link-failure */
export function title(label) {
  return label.charAt(0).toUpperCase() + label.slice(1).replaceAll("-", " ");
}
