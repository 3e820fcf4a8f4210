export const SEA = '#a9cfe8';
const INK = '#17252f';
const MARKER = '#d9412b';

function pathOf(outlines, view) {
  const path = new Path2D();
  for (const outline of outlines) outline.trace(path, view);
  return path;
}

export function drawWorld(context, view, { countries, coasts }) {
  context.fillStyle = SEA;
  context.fillRect(0, 0, view.width, view.height);

  // Filling after stroking hides the lines between the time zones of one country.
  context.strokeStyle = '#7d8790';
  context.lineWidth = view.scale < 4000 ? 1 : 2.2;
  context.lineJoin = 'bevel';
  for (const { outlines, colour } of countries) {
    const path = pathOf(outlines, view);
    context.stroke(path);
    context.fillStyle = colour;
    context.fill(path, 'evenodd');
  }

  // A veil over all but the land leaves territorial waters faintly in their country's colour.
  const water = pathOf(coasts, view);
  water.rect(0, 0, view.width, view.height);
  context.fillStyle = `${SEA}cc`;
  context.fill(water, 'evenodd');

  drawNames(context, view, countries);
}

function drawNames(context, view, countries) {
  context.font = '12px system-ui, sans-serif';
  const placed = [];
  for (const { name, point, span } of countries) {
    const { width } = context.measureText(name);
    if (!point || span * view.scale < width * 0.8) continue;
    const [x, y] = view.pixelOf(point);
    const overlaps = (other) =>
      Math.abs(other.x - x) < (other.width + width) / 2 + 6 && Math.abs(other.y - y) < 18;
    if (placed.some(overlaps)) continue;
    placed.push({ x, y, width });
    drawText(context, name, x, y);
  }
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
