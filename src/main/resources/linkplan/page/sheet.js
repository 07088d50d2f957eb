// Draws any number of shapes on one canvas, a few milliseconds at a time, so that the page never stalls.

/** The canvas reaches this share of the view beyond each side, so that a short pan shows no edge. */
const MARGIN = 0.2;
const SLICE_MILLISECONDS = 12;
/** One long path is much slower to stroke than many short ones. */
const SHAPES_IN_A_PATH = 250;
const TILE_PIXELS = 256;

/** @typedef {{rings: Float64Array[], box: number[]}} Outline on a Mercator world that is 1 wide */
/**
 * @typedef {object} Style
 * @property {string} [stroke]
 * @property {string} [fill]
 * @property {number} [width]
 * @property {number} [radius] of a point
 * @property {boolean} [square] whether a point is one
 */
/** @typedef {{outlines: Outline[], style: Style, tip?: (index: number) => string}} Batch */

/** @param {L.LatLngTuple[][]} rings @returns {Outline} */
export function outline(rings) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  const projected = rings.map((ring) => {
    const flat = new Float64Array(2 * ring.length);
    ring.forEach(([latitude, longitude], i) => {
      const x = (flat[2 * i] = 0.5 + longitude / 360);
      const y = (flat[2 * i + 1] =
        0.5 - Math.atanh(Math.sin((Math.max(-85, Math.min(85, latitude)) * Math.PI) / 180)) / (2 * Math.PI));
      [box[0], box[1], box[2], box[3]] = [Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y)];
    });
    return flat;
  });
  return { rings: projected, box };
}

/** Not valid when there are none. @param {Outline[]} outlines */
export function extent(outlines) {
  const corners = [Math.min, Math.max].map((pick, corner) => {
    const [x, y] = [0, 1].map((axis) =>
      outlines.reduce((best, { box }) => pick(best, box[2 * corner + axis]), corner ? -Infinity : Infinity),
    );
    return L.point(x, y).multiplyBy(TILE_PIXELS);
  });
  return L.latLngBounds(outlines.length > 0 ? corners.map((corner) => L.CRS.EPSG3857.pointToLatLng(corner, 0)) : []);
}

export class Sheet {
  /** @type {Batch[]} */
  #batches = [];
  #canvas = document.createElement("canvas");
  #drawings = 0;

  /** @param {L.Map} map */
  constructor(map) {
    this.map = map;
    map.createPane("sheet").style.zIndex = "350";
    // This overlay places any element, and scales it during a zoom.
    this.overlay = L.svgOverlay(/** @type {any} */ (this.#canvas), map.getBounds(), { pane: "sheet" }).addTo(map);
    map.on("moveend", () => this.#draw());
  }

  /** @param {Batch[]} batches back to front */
  show(batches) {
    this.#batches = batches;
    this.#draw();
  }

  /** What the nearest shape that has a tip says. @param {L.LatLng} place @param {number} within pixels */
  tipAt(place, within) {
    const [x, y] = outline([[[place.lat, place.lng]]]).box;
    const point = L.point(x, y);
    let [least, found] = [within / (TILE_PIXELS * 2 ** this.map.getZoom()), () => ""];
    for (const { outlines, tip } of this.#batches) {
      if (!tip) continue;
      outlines.forEach(({ rings: [ring], box }, index) => {
        if (x < box[0] - least || y < box[1] - least || x > box[2] + least || y > box[3] + least) return;
        for (let i = 0; i < ring.length; i += 2) {
          const j = Math.max(0, i - 2);
          const distance = L.LineUtil.pointToSegmentDistance(point, L.point(ring[j], ring[j + 1]), L.point(ring[i], ring[i + 1]));
          if (distance < least) [least, found] = [distance, () => tip(index)];
        }
      });
    }
    return found();
  }

  /** The old picture stays until the new one is whole. */
  async #draw() {
    const drawing = ++this.#drawings;
    const [zoom, size] = [this.map.getZoom(), this.map.getSize()];
    if (size.x === 0 || size.y === 0) return;
    const margin = size.multiplyBy(MARGIN).round();
    const from = this.map.getPixelBounds().getTopLeft().subtract(margin);
    const to = from.add(size).add(margin.multiplyBy(2));
    const [width, height] = [to.x - from.x, to.y - from.y].map((pixels) => Math.round(pixels * devicePixelRatio));
    const draft = Object.assign(document.createElement("canvas"), { width, height });
    const pen = /** @type {CanvasRenderingContext2D} */ (draft.getContext("2d", { willReadFrequently: true }));
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.lineCap = pen.lineJoin = "round";
    const scale = TILE_PIXELS * 2 ** zoom;
    const view = [from.x, from.y, to.x, to.y].map((pixels) => pixels / scale);
    this.#canvas.ariaBusy = "true";
    let pause = 0;
    for (const { outlines, style } of this.#batches) {
      const inView = outlines.filter(
        ({ box }) => box[2] >= view[0] && box[3] >= view[1] && box[0] <= view[2] && box[1] <= view[3],
      );
      // Areas are filled one by one, or those that overlap would make holes in each other.
      const step = style.fill && !style.radius ? 1 : SHAPES_IN_A_PATH;
      for (let i = 0; i < inView.length; i += step) {
        if (performance.now() > pause) {
          await new Promise((resolve) => setTimeout(resolve));
          if (drawing !== this.#drawings) return;
          pause = performance.now() + SLICE_MILLISECONDS;
        }
        paint(pen, inView.slice(i, i + step), style, scale, from);
        // A canvas only lists what it is told to draw, until a pixel is asked for.
        if (i % SHAPES_IN_A_PATH === 0) pen.getImageData(0, 0, 1, 1);
      }
    }
    Object.assign(this.#canvas, { width, height, ariaBusy: "false" }).getContext("2d")?.drawImage(draft, 0, 0);
    this.overlay.setBounds(L.latLngBounds(this.map.unproject(from, zoom), this.map.unproject(to, zoom)));
  }
}

/** @param {CanvasRenderingContext2D} pen @param {Outline[]} outlines @param {Style} style @param {number} scale @param {L.Point} origin */
function paint(pen, outlines, { stroke, fill, width = 1, radius, square }, scale, origin) {
  pen.beginPath();
  for (const ring of outlines.flatMap(({ rings }) => rings)) {
    let [x, y] = [ring[0] * scale - origin.x, ring[1] * scale - origin.y];
    pen.moveTo(x + (radius ?? 0), y);
    if (radius && square) pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
    else if (radius) pen.arc(x, y, radius, 0, 2 * Math.PI);
    for (let i = 2; i < ring.length; i += 2) {
      const [nextX, nextY] = [ring[i] * scale - origin.x, ring[i + 1] * scale - origin.y];
      if (i + 2 === ring.length || Math.abs(nextX - x) + Math.abs(nextY - y) >= 1) pen.lineTo((x = nextX), (y = nextY));
    }
  }
  Object.assign(pen, { fillStyle: fill, strokeStyle: stroke, lineWidth: width });
  if (fill) pen.fill(radius ? "nonzero" : "evenodd");
  if (stroke) pen.stroke();
}
