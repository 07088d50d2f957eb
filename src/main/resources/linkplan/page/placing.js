// How coordinates go on the map, and come off it.

/** A network that is this many degrees narrower when it is taken across ±180° lies across it. */
const NARROWER_DEGREES = 30;

/**
 * A network across ±180° stays together, and one with no place on the earth is shrunk onto the equator.
 * @param {import("./study.js").Preview | undefined} network
 * @returns {{onMap: (x: number, y: number) => L.LatLngTuple, offMap: (place: L.LatLng) => number[]}}
 */
export function placing(network) {
  /** @param {L.LatLng} place */
  const offMap = (place) => [place.wrap().lng, place.lat];
  const starts = (network?.lines ?? []).flatMap(([line]) => [line.slice(0, 2), line.slice(-2)]);
  if (starts.length === 0) return { onMap: (x, y) => [y, x], offMap };
  const box = L.bounds(starts.map(([x, y]) => L.point(x, y)));
  if (network?.unplaced) {
    const [centre, size] = [box.getCenter(), Math.max(box.getSize().x, box.getSize().y) || 1];
    return {
      onMap: (x, y) => [(y - centre.y) / size, (x - centre.x) / size],
      offMap: ({ lat, lng }) => [centre.x + lng * size, centre.y + lat * size],
    };
  }
  /** @param {number} x */
  const eastward = (x) => (x < 0 ? x + 360 : x);
  const turned = L.bounds(starts.map(([x, y]) => L.point(eastward(x), y)));
  const across = turned.getSize().x < box.getSize().x - NARROWER_DEGREES;
  return { onMap: (x, y) => [y, across ? eastward(x) : x], offMap };
}
