import { lookUp, nearestOther, showAnswer } from './answer.js';
import { Backdrop, blankContext } from './backdrop.js';
import { cellsAround, drawCells } from './cells.js';
import { drawMarker } from './draw-map.js';
import { addGestures } from './gestures.js';
import { create, element } from './page.js';
import { showScale } from './scale-bar.js';
import { search } from './search.js';
import { View } from './view.js';
import { World } from './world.js';

const TOWN_KM = 300;
const COUNTRY_KM = 2000;

const canvas = element('map');
const view = new View(drawSoon);
const world = new World(view, showStatus, () => {
  backdrop.forget();
  refresh();
});
const backdrop = new Backdrop(world, drawSoon);
let answer = null;
/** Counts questions, so that a slow answer cannot replace that to a later one. */
let asked = 0;
let frame = 0;

function drawSoon() {
  frame ||= requestAnimationFrame(draw);
}

function draw() {
  frame = 0;
  // The map waits for an answer that is under way, which would else share the link with it.
  if (!document.body.ariaBusy) world.loadWhatShows();
  showScale(view);
  const context = blankContext(canvas, view);
  backdrop.paint(context, view);
  if (!answer) return;
  if (element('cells').checked && world.borders)
    drawCells(context, view, cellsAround(answer.point, view, world.borders.loader));
  drawMarker(context, view, answer.point, answer.result.borderDistanceKm);
}

function refresh() {
  showAnswer(answer, world.borders);
  drawSoon();
}

function showStatus({ title, share, error } = {}) {
  element('loading').hidden = !title && !error;
  element('loading-text').textContent = error?.message ?? `Loading ${title}…`;
  element('retry').hidden = !error;
  element('progress').hidden = Boolean(error);
  if (share) element('progress').value = share;
  else element('progress').removeAttribute('value');
}

/** Answers for the first of the places that `find` gives, and offers the others. */
async function ask(find, { moves = true } = {}) {
  const turn = ++asked;
  document.body.ariaBusy = 'true';
  let places = [];
  let found = null;
  let problem = '';
  try {
    places = await find();
    found = await lookUp(places[0].point, refresh);
  } catch (error) {
    problem = error.message;
  }
  if (turn !== asked) return;
  document.body.ariaBusy = null;
  answer = found;
  element('problem').textContent = problem;
  offer(places);
  refresh();
  if (answer && moves) view.show(answer.point, kmToShow(places[0]));
}

function offer(places) {
  const buttons = places.slice(1).map((place) => {
    const others = places.filter((other) => other !== place);
    const button = create('button', place.town);
    button.addEventListener('click', () => ask(() => [place, ...others]));
    return button;
  });
  element('matches').replaceChildren(...buttons);
}

function kmToShow({ point, town, country }) {
  if (town) return TOWN_KM;
  if (country) {
    const outlines = world.borders?.countries.get(country);
    const span = outlines?.reduce((most, outline) => Math.max(most, outline.span), 0);
    return span ? Math.max(20, (2.5 * span * view.scale) / view.pixelsPerKm(point[0])) : COUNTRY_KM;
  }
  const km = nearestOther(answer, world.borders)?.distanceKm ?? Infinity;
  return Math.max(4, Math.min(7 * km, answer.result.country ? 1500 : 6000));
}

element('search').addEventListener('submit', (event) => {
  event.preventDefault();
  ask(() => search(element('query').value));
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
element('retry').addEventListener('click', () => world.retry());

addGestures(canvas, view, (point) => ask(() => [{ point }], { moves: false }));
new ResizeObserver(() =>
  view.set({ width: canvas.clientWidth, height: canvas.clientHeight }),
).observe(canvas);
document.querySelector('fieldset').disabled = false;
