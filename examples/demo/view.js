// Web Mercator. The world is a square from 0 to 1, with y growing southward.
import { wrapLongitude } from './library.js';

const RADIANS = Math.PI / 180;
const MAX_LATITUDE = 85.051;
const EQUATOR_KM = 40_075;
/** About five metres to a pixel, past which the data has no more to show. */
const MAX_SCALE = 2 ** 23;

const clamp = (value, min, max) => Math.max(min, Math.min(max, value));

export const worldX = (lon) => lon / 360 + 0.5;

export const worldY = (lat) =>
  0.5 - Math.asinh(Math.tan(clamp(lat, -MAX_LATITUDE, MAX_LATITUDE) * RADIANS)) / (2 * Math.PI);

/** The part of the world on screen. `scale` is the world's width in pixels. */
export class View {
  x = 0.5;
  y = 0.42;
  scale = 0;
  width = 1;
  height = 1;

  constructor(onChange) {
    this.onChange = onChange;
  }

  set(change) {
    Object.assign(this, change);
    this.scale = this.#allowed(this.scale);
    const margin = this.height / 2 / this.scale;
    this.x -= Math.floor(this.x);
    this.y = clamp(this.y, margin, 1 - margin);
    this.onChange();
  }

  showWorld() {
    this.set({ x: 0.5, y: 0.42, scale: 0 });
  }

  /** Centres on a point, with about this many km across the shorter side. */
  show([lat, lon], km) {
    const kmAround = EQUATOR_KM * Math.cos(clamp(lat, -MAX_LATITUDE, MAX_LATITUDE) * RADIANS);
    const scale = (Math.min(this.width, this.height) * kmAround) / km;
    this.set({ x: worldX(lon), y: worldY(lat), scale });
  }

  panBy(right, down) {
    this.set({ x: this.x + right / this.scale, y: this.y + down / this.scale });
  }

  /** What is under the given pixel stays there. */
  zoomBy(factor, [left, top] = this.centre) {
    const scale = this.#allowed(this.scale * factor);
    const shift = 1 / this.scale - 1 / scale;
    const [x, y] = this.centre;
    this.set({ x: this.x + (left - x) * shift, y: this.y + (top - y) * shift, scale });
  }

  get centre() {
    return [this.width / 2, this.height / 2];
  }

  /** The world repeats sideways, and this is the copy nearest to the centre. */
  pixelOf([lat, lon]) {
    const x = worldX(lon) - this.x;
    return [
      this.width / 2 + (x - Math.round(x)) * this.scale,
      this.height / 2 + (worldY(lat) - this.y) * this.scale,
    ];
  }

  pointAt([left, top]) {
    const x = this.x + (left - this.width / 2) / this.scale;
    const y = this.y + (top - this.height / 2) / this.scale;
    return [Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) / RADIANS, wrapLongitude(x * 360 - 180)];
  }

  pixelsPerKm(lat) {
    return this.scale / (EQUATOR_KM * Math.cos(lat * RADIANS));
  }

  #allowed(scale) {
    return clamp(scale, Math.max(this.width, this.height), MAX_SCALE);
  }
}
