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
  if (Math.abs(hundredths) < 1) return `${number(hundredths, 2)}%`;
  return `${Math.abs(hundredths) < 100 ? hundredths.toFixed(1) : number(hundredths)}%`;
}

/** A gain, against the score before where that is not 0. @param {number} by @param {number} before */
export function gain(by, before) {
  return (by < 0 ? "" : "+") + (before > 0 ? percent(by / before) : number(by));
}

/** @param {number} n @param {string} noun */
export function count(n, noun) {
  return `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
}

/** @param {string} label such as link-failure */
export function title(label) {
  return label.charAt(0).toUpperCase() + label.slice(1).replaceAll("-", " ");
}
