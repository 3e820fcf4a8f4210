import { element, lookUp, showAnswer } from './answer.js';
import { Backdrop, blankContext } from './backdrop.js';
import { cellsAround, drawCells } from './cells.js';
import { drawMarker } from './draw-map.js';
import { addGestures } from './gestures.js';
import { resolveByCountry } from './library.js';
import { readPoint } from './read-point.js';
import { View } from './view.js';
import { loadWorld } from './world.js';

const canvas = element('map');
const view = new View(drawSoon);
let world = null;
let backdrop = null;
let answer = null;
let frame = 0;

function drawSoon() {
  frame ||= requestAnimationFrame(draw);
}

function draw() {
  frame = 0;
  if (!world) return;
  const context = blankContext(canvas, view);
  backdrop.paint(context, view);
  if (!answer) return;
  if (element('cells').checked)
    drawCells(context, view, cellsAround(answer.point, view, world.loader));
  drawMarker(context, view, answer.point, answer.result.borderDistanceKm);
}

function pick(point) {
  if (!world) return;
  answer = lookUp(point, world);
  element('problem').textContent = '';
  showAnswer(answer);
  drawSoon();
}

async function search(text) {
  const point = readPoint(text);
  if (point) {
    pick(point);
    const km = answer.nearest?.distanceKm ?? Infinity;
    return view.show(point, Math.max(4, Math.min(7 * km, answer.result.country ? 1500 : 6000)));
  }
  if (text.trim() === '' || /\d\D+\d/.test(text)) {
    throw new Error('Type a country, or a latitude and a longitude such as 48.86, 2.35.');
  }
  const { latitude, longitude, iso2 } = await resolveByCountry(text, { loader: world.loader });
  pick([latitude, longitude]);
  const span = world.countries.find((country) => country.iso2 === iso2)?.span ?? 0;
  view.show(answer.point, Math.max(20, (2.5 * span * view.scale) / view.pixelsPerKm(latitude)));
}

async function start() {
  const report = (text, share) => {
    element('loading-text').textContent = text;
    if (share >= 0) element('progress').value = share;
  };
  element('retry').hidden = true;
  try {
    world = await loadWorld(report);
  } catch (error) {
    report(error.message, 0);
    element('retry').hidden = false;
    return;
  }
  backdrop = new Backdrop(world, drawSoon);
  draw();
  element('loading').hidden = true;
  document.querySelector('fieldset').disabled = false;
}

element('search').addEventListener('submit', (event) => {
  event.preventDefault();
  search(element('query').value).catch((error) => (element('problem').textContent = error.message));
});
element('examples').addEventListener('click', ({ target }) => {
  if (!target.value) return;
  element('query').value = target.value;
  element('search').requestSubmit();
});
element('cells').addEventListener('change', ({ target }) => {
  element('legend').hidden = !target.checked;
  drawSoon();
});
element('zoom-in').addEventListener('click', () => view.zoomBy(2));
element('zoom-out').addEventListener('click', () => view.zoomBy(0.5));
element('zoom-world').addEventListener('click', () => view.showWorld());
element('retry').addEventListener('click', start);

addGestures(canvas, view, pick);
new ResizeObserver(() =>
  view.set({ width: canvas.clientWidth, height: canvas.clientHeight }),
).observe(canvas);
start();
