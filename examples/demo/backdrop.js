import { drawWorld, SEA } from './draw-map.js';

const SETTLE_MS = 120;

/** The map as a picture. While the view moves the picture is stretched; then it is drawn anew. */
export class Backdrop {
  #picture = document.createElement('canvas');
  /** The view that the picture shows. */
  #shown = null;
  #timer = 0;

  constructor(world, onRedrawn) {
    this.world = world;
    this.onRedrawn = onRedrawn;
  }

  /** The next `paint` draws anew, as the world has more to show. */
  forget() {
    this.#shown = null;
  }

  paint(context, view) {
    clearTimeout(this.#timer);
    if (!this.#shown) this.#redraw(view);
    const shown = this.#shown;
    if (Object.keys(shown).some((key) => shown[key] !== view[key])) {
      this.#timer = setTimeout(() => {
        this.#redraw(view);
        this.onRedrawn();
      }, SETTLE_MS);
    }
    const zoom = view.scale / shown.scale;
    const shift = shown.x - view.x;
    context.fillStyle = SEA;
    context.fillRect(0, 0, view.width, view.height);
    context.drawImage(
      this.#picture,
      (view.width - shown.width * zoom) / 2 + (shift - Math.round(shift)) * view.scale,
      (view.height - shown.height * zoom) / 2 + (shown.y - view.y) * view.scale,
      shown.width * zoom,
      shown.height * zoom,
    );
  }

  #redraw(view) {
    const { x, y, scale, width, height } = view;
    this.#shown = { x, y, scale, width, height };
    drawWorld(blankContext(this.#picture, view), view, this.world);
  }
}

/** Clears a canvas and fits it to the view, in the screen's own pixels. */
export function blankContext(canvas, { width, height }) {
  canvas.width = Math.ceil(width * devicePixelRatio);
  canvas.height = Math.ceil(height * devicePixelRatio);
  const context = canvas.getContext('2d');
  context.scale(canvas.width / width, canvas.height / height);
  return context;
}
