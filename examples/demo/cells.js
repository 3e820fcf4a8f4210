import { drawText } from './draw-map.js';
import { decode, encode, getNeighbors } from './library.js';

const MIN_WIDTH_PX = 46;
const MAX_CODES = 3;

const widthAt = (precision, view) => view.scale / 2 ** Math.ceil(2.5 * precision);

/** The cell of a point and those around it, as small as their labels allow in this view. */
export function cellsAround(point, view, loader) {
  const precision = [8, 7, 6, 5, 4, 3, 2].find((each) => widthAt(each, view) >= MIN_WIDTH_PX) ?? 1;
  const centre = encode(...point, precision);
  return [centre, ...getNeighbors(centre)].map((hash) => {
    const regions = loader.getCandidateCountries(hash).map((id) => loader.getMetadata(id));
    return { hash, codes: [...new Set(regions.map(({ iso2, name }) => iso2 ?? name))] };
  });
}

export function drawCells(context, view, cells) {
  cells.forEach(({ hash, codes }, at) => {
    const { lat, lon, latRange } = decode(hash);
    const width = widthAt(hash.length, view);
    const [x] = view.pixelOf([lat, lon]);
    const [bottom, top] = latRange.map((edge) => view.pixelOf([edge, lon])[1]);
    context.beginPath();
    context.rect(x - width / 2, top, width, bottom - top);
    Object.assign(context, {
      fillStyle: '#16405b24',
      strokeStyle: '#16405b',
      lineWidth: at === 0 ? 2.5 : 0.8,
    });
    if (codes.length > 1) context.fill();
    context.stroke();

    context.font = 'bold 12px ui-monospace, monospace';
    drawText(context, hash, x, top + 11);
    context.font = '11px system-ui, sans-serif';
    const list = codes.length > MAX_CODES ? `${codes[0]} +${codes.length - 1}` : codes.join(' ');
    drawText(context, list || 'sea', x, top + 24);
  });
}
