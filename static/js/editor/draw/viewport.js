/** Which part of a drawing is on screen. */

/** @typedef {import("./model.js").Point} Point */

const MARGIN = 60;

export class Viewport {
  x = 0;
  y = 0;
  scale = 1;

  /** @param {HTMLElement} svg */
  constructor(svg) {
    this.svg = svg;
  }

  get transform() {
    return `translate(${this.x} ${this.y}) scale(${this.scale})`;
  }

  get centre() {
    return this.toDrawing({ x: this.svg.clientWidth / 2, y: this.svg.clientHeight / 2 });
  }

  /** @param {Point} point on the surface */
  toDrawing({ x, y }) {
    return { x: (x - this.x) / this.scale, y: (y - this.y) / this.scale };
  }

  /** @param {Point} point in the drawing */
  toSurface({ x, y }) {
    return { x: x * this.scale + this.x, y: y * this.scale + this.y };
  }

  /** @param {Point} point in the drawing */
  shows(point) {
    const { x, y } = this.toSurface(point);
    return x > 20 && y > 20 && x < this.svg.clientWidth - 20 && y < this.svg.clientHeight - 20;
  }

  /**
   * @param {number} across
   * @param {number} down
   */
  pan(across, down) {
    this.x += across;
    this.y += down;
  }

  /**
   * @param {number} factor
   * @param {Point} around the point of the drawing that stays where it is
   */
  zoom(factor, around = this.centre) {
    const scale = Math.min(Math.max(this.scale * factor, 0.15), 3);
    this.pan(around.x * (this.scale - scale), around.y * (this.scale - scale));
    this.scale = scale;
  }

  /** @param {import("./geometry.js").Place[]} places */
  fit(places) {
    if (!places.length) return void Object.assign(this, { x: 0, y: 0, scale: 1 });
    const xs = places.flatMap(({ x, rx }) => [x - rx, x + rx]);
    const ys = places.flatMap(({ y, ry }) => [y - ry, y + ry]);
    const [left, right, top, bottom] = [
      Math.min(...xs),
      Math.max(...xs),
      Math.min(...ys),
      Math.max(...ys),
    ];
    const { clientWidth: width, clientHeight: height } = this.svg;
    const [across, down] = [right - left + 2 * MARGIN, bottom - top + 2 * MARGIN];
    const sizeOfType = parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
    this.scale = Math.min(Math.max(sizeOfType, 1), width / across, height / down) || 1;
    this.x = (width - this.scale * (left + right)) / 2;
    this.y = (height - this.scale * (top + bottom)) / 2;
  }
}
