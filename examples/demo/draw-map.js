import { placeLabels } from './labels.js';

export const SEA = '#a9cfe8';
const INK = '#17252f';
const MARKER = '#d9412b';

function pathOf(outlines, view) {
  const path = new Path2D();
  for (const outline of outlines) outline.trace(path, view);
  return path;
}

export function drawWorld(context, view, world) {
  const { borders, land, colours } = world;
  context.fillStyle = SEA;
  context.fillRect(0, 0, view.width, view.height);
  if (!borders) return;

  // Filling after stroking hides the lines between the time zones of one country.
  context.strokeStyle = '#7d8790';
  context.lineWidth = view.scale < 4000 ? 1 : 2.2;
  context.lineJoin = 'bevel';
  for (const [name, outlines] of borders.countries) {
    const path = pathOf(outlines, view);
    context.stroke(path);
    context.fillStyle = colours.get(name);
    context.fill(path, 'evenodd');
  }

  // A veil over all but the land leaves territorial waters faintly in their country's colour.
  if (land) {
    const water = pathOf([...land.countries.values()].flat(), view);
    water.rect(0, 0, view.width, view.height);
    context.fillStyle = `${SEA}cc`;
    context.fill(water, 'evenodd');
  }

  context.font = '12px system-ui, sans-serif';
  const labels = placeLabels(view, world, (name) => context.measureText(name).width);
  for (const { name, x, y } of labels) drawText(context, name, x, y);
}

export function drawText(context, text, x, y) {
  Object.assign(context, {
    textAlign: 'center',
    textBaseline: 'middle',
    lineJoin: 'round',
    lineWidth: 3,
    strokeStyle: '#fffb',
    fillStyle: INK,
  });
  context.strokeText(text, x, y);
  context.fillText(text, x, y);
}

/** The point, and around it a circle that reaches the nearest border. */
export function drawMarker(context, view, point, borderKm) {
  const circle = (radius) => {
    context.beginPath();
    context.arc(...view.pixelOf(point), radius, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  };
  if (borderKm !== null) {
    Object.assign(context, { fillStyle: `${MARKER}1a`, strokeStyle: MARKER, lineWidth: 1.5 });
    circle(borderKm * view.pixelsPerKm(point[0]));
  }
  Object.assign(context, { fillStyle: MARKER, strokeStyle: '#fff', lineWidth: 2.5 });
  circle(7);
}
