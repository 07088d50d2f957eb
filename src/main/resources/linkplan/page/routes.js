// Tells how much of one route lies along others, by the straight pieces that they share.

/** About a metre, in degrees. A route that comes back from the server may have moved by less. */
const GRID = 1e-5;

/** @typedef {import("./study.js").Feature} Feature */

/** @param {import("./study.js").Geometry} geometry @returns {number[][][]} */
export function lines({ type, coordinates }) {
  return type === "LineString" ? [coordinates] : coordinates;
}

/** @param {Feature} link */
function pieces(link) {
  return lines(link.geometry).flatMap((line) =>
    line.slice(1).map((to, i) => ({
      key: [line[i], to]
        .map(([x, y]) => `${Math.round(x / GRID)} ${Math.round(y / GRID)}`)
        .sort()
        .join(),
      length: Math.hypot(to[0] - line[i][0], to[1] - line[i][1]),
    })),
  );
}

/** Gives the share of any link's length that lies along these. @param {Feature[]} others @returns {(link: Feature) => number} */
export function shareAlong(others) {
  const keys = new Set(others.flatMap(pieces).map(({ key }) => key));
  return (link) => {
    const own = pieces(link);
    const whole = own.reduce((sum, { length }) => sum + length, 0);
    return own.reduce((sum, { key, length }) => sum + (keys.has(key) ? length : 0), 0) / (whole || 1);
  };
}

/** The one that a link of a plan came from, although its ends were moved onto nodes. @param {Feature} link @param {Feature[]} given */
export function original(link, given) {
  const share = shareAlong([link]);
  /** @param {Feature} feature */
  const box = (feature) =>
    L.bounds(
      lines(feature.geometry)
        .flat()
        .map(([x, y]) => L.point(x, y)),
    );
  const own = box(link);
  /** @param {Feature} other */
  const apart = (other) => {
    const [a, b] = [lines(link.geometry)[0], lines(other.geometry).flat()].map((line) =>
      [line[0], line[line.length - 1]].map(([x, y]) => L.point(x, y)),
    );
    const ends = Math.min(a[0].distanceTo(b[0]) + a[1].distanceTo(b[1]), a[0].distanceTo(b[1]) + a[1].distanceTo(b[0]));
    return ends + own.getCenter().distanceTo(box(other).getCenter());
  };
  return [...given].sort((a, b) => share(b) - share(a) || apart(a) - apart(b))[0];
}
