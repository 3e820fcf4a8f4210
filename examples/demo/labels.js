// Names go where each country has most room on screen, so they show at every zoom.
const STEP_PX = 8;
const LINE_HEIGHT_PX = 18;
/** A country must cover this share of its label's box, or the name would seem another's. */
const MIN_COVER = 0.6;
/** In pixels: the credit along the bottom, and the zoom buttons at the top right. */
const CONTROLS = { bottom: 24, top: 150, right: 64 };

/** `{ name, x, y }` for as many countries as fit. `widthOf` measures a name. */
export function placeLabels(view, { borders, land }, widthOf) {
  const columns = Math.floor(view.width / STEP_PX);
  const pixelOf = (at) =>
    [at % columns, Math.floor(at / columns)].map((step) => (step + 0.5) * STEP_PX);
  const isCovered = ([x, y]) =>
    y > view.height - CONTROLS.bottom || (x > view.width - CONTROLS.right && y < CONTROLS.top);
  const names = Array.from({ length: columns * Math.floor(view.height / STEP_PX) }, (_, at) => {
    const pixel = pixelOf(at);
    return isCovered(pixel) ? null : borders.resolver.resolve(...view.pointAt(pixel)).country;
  });
  const isLand = (at) => !land || land.resolver.countryCode(...view.pointAt(pixelOf(at))) !== null;
  // Territorial waters count only where none of the country's land is on screen.
  const onLand = names.map((name, at) => (name && isLand(at) ? name : null));
  const spots = new Map([...roomiestSpots(names, columns), ...roomiestSpots(onLand, columns)]);

  const labels = [];
  for (const [name, { at, area }] of [...spots].sort(([, a], [, b]) => b.area - a.area)) {
    const width = widthOf(name);
    if (area * STEP_PX ** 2 < MIN_COVER * width * LINE_HEIGHT_PX) continue;
    const [middle, y] = pixelOf(at);
    const x = Math.max(width / 2 + 4, Math.min(view.width - width / 2 - 4, middle));
    const overlaps = (other) =>
      Math.abs(other.x - x) < (other.width + width) / 2 + 6 &&
      Math.abs(other.y - y) < LINE_HEIGHT_PX;
    if (!labels.some(overlaps)) labels.push({ name, x, y, width });
  }
  return labels;
}

/** For each name in a grid: how many cells it has, and the one farthest from any other name. */
function roomiestSpots(names, columns) {
  const room = new Uint16Array(names.length);
  const roomVia = (at, other) => (names[other] === names[at] ? room[other] + 1 : 1);
  const beside = (at, step) =>
    (at + Math.max(step, 0)) % columns === 0 ? 1 : roomVia(at, at + step);
  for (let at = 0; at < names.length; at++) {
    room[at] = Math.min(beside(at, -1), roomVia(at, at - columns));
  }
  for (let at = names.length - 1; at >= 0; at--) {
    room[at] = Math.min(room[at], beside(at, 1), roomVia(at, at + columns));
  }

  const cellsByName = new Map(names.filter(Boolean).map((name) => [name, []]));
  names.forEach((name, at) => cellsByName.get(name)?.push(at));
  return [...cellsByName].map(([name, cells]) => {
    const most = cells.reduce((best, at) => Math.max(best, room[at]), 0);
    const best = cells.filter((at) => room[at] === most);
    return [name, { at: best[best.length >> 1], area: cells.length }];
  });
}
