// Lines for a table of trips, whose ids are looked up among the stations or places. It is only a picture.

import { shapeOf } from "./layers.js";
import { layerFor } from "./study.js";

const MOST_PAIRS = 120;
/** A larger layer is not worth fetching for a picture. */
const MOST_ROWS = 100_000;

/** @typedef {{line: number[], trips: number}} Pair */

/** The busiest first. @param {import("./study.js").Study} study @param {import("./layers.js").LayerReader} reader @returns {Promise<Pair[]>} */
export async function busiestPairs(study, reader) {
  const [table, sites] = [layerFor(study, "trips"), layerFor(study, "nodes") ?? layerFor(study, "places")];
  if (!table || !sites || shapeOf(table) !== "table" || Math.max(table.preview.count, sites.preview.count) > MOST_ROWS) return [];
  const rows = (await reader.features(table)).map(({ properties }) => properties);
  const places = (await reader.features(sites)).filter(({ geometry }) => geometry);
  const columns = table.preview.fields;
  const [{ index, ends } = { index: new Map(), ends: [] }] = sites.preview.fields
    .filter((field) => field === (study.values.idField ?? field))
    .map((field) => {
      const byId = new Map(places.map((place) => [id(place.properties[field]), place.geometry]));
      const shares = columns.map((column) => rows.filter((row) => byId.has(id(row[column]))).length / rows.length);
      return { index: byId, ends: columns.filter((_, i) => shares[i] > 0.5), best: Math.max(...shares) };
    })
    .sort((a, b) => b.best - a.best);
  const headings = columns.filter((column) => index.has(id(column)));
  const counted = study.values.tripsField ?? columns.find((column) => /^(trips|demand|count|flow)$/i.test(column));
  const trips =
    2 * headings.length > columns.length
      ? rows.flatMap((row) => headings.map((to) => [row[columns[0]], to, row[to]]))
      : rows.map((row) => [
          ...ends
            .filter((end) => end !== counted)
            .slice(0, 2)
            .map((end) => row[end]),
          counted ? row[counted] : 1,
        ]);
  /** @type {Map<string, {ids: string[], trips: number}>} */
  const pairs = new Map();
  for (const [from, to, count] of trips) {
    const ids = [id(from), id(to)].sort();
    if (ids[0] === ids[1] || !ids.every((each) => index.has(each)) || !(count > 0)) continue;
    pairs.set(ids.join("\n"), { ids, trips: (pairs.get(ids.join("\n"))?.trips ?? 0) + Number(count) });
  }
  const busiest = [...pairs.values()].sort((a, b) => b.trips - a.trips).slice(0, MOST_PAIRS);
  return busiest.map(({ ids, trips: count }) => ({ line: ids.flatMap((each) => middle(index.get(each))), trips: count }));
}

/** @param {unknown} value */
function id(value) {
  return String(value).trim().toLowerCase();
}

/** @param {import("./study.js").Geometry} geometry */
function middle({ type, coordinates }) {
  const { lng, lat } = L.geoJSON(/** @type {any} */ ({ type, coordinates }))
    .getBounds()
    .getCenter();
  return [lng, lat];
}
