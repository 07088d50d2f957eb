// Country outlines from world-atlas, which is TopoJSON: shared arcs of quantized steps.

/**
 * @typedef {object} Topology
 * @property {{scale: number[], translate: number[]}} transform
 * @property {number[][][]} arcs
 * @property {{countries: {geometries: {type: string, arcs: any[]}[]}}} objects
 */

/**
 * Every country's polygons, as rings of [latitude, longitude].
 * @param {Topology} topology
 */
export function polygons({ transform: { scale, translate }, arcs, objects }) {
  const decoded = arcs.map((steps) => {
    let [x, y] = [0, 0];
    return steps.map(([dx, dy]) => {
      x += dx;
      y += dy;
      return /** @type {L.LatLngTuple} */ ([y * scale[1] + translate[1], x * scale[0] + translate[0]]);
    });
  });
  /** A negative index is the complement of an arc that runs backwards. @param {number[]} indexes */
  const ring = (indexes) => unwrap(indexes.flatMap((i) => (i < 0 ? [...decoded[~i]].reverse() : decoded[i])));
  /** @type {number[][][]} */
  const shapes = objects.countries.geometries.flatMap((g) => (g.type === "Polygon" ? [g.arcs] : g.arcs));
  // Antarctica goes round the pole, which Mercator cannot show.
  return shapes.map((shape) => shape.map(ring)).filter((shape) => shape[0][0][0] > -60);
}

/**
 * Keeps a path in one piece where it crosses ±180°.
 * @param {L.LatLngTuple[]} path
 * @returns {L.LatLngTuple[]}
 */
export function unwrap(path) {
  let previous = path[0]?.[1];
  return path.map(([latitude, longitude]) => {
    previous = longitude + 360 * Math.round((previous - longitude) / 360);
    return [latitude, previous];
  });
}
