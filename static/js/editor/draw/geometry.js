/** Where arrows, loops and labels go, for states that the user has placed. */

/**
 * @typedef {import("./model.js").Point} Point
 * @typedef {Point & {rx: number, ry: number}} Place
 * @typedef {{path: string, head: string, middle: Point, side: number, angles: number[]}} Route
 */

const HEAD = 11;

/** @type {(from: Point, to: Point) => number} */
export const distance = (from, to) => Math.hypot(to.x - from.x, to.y - from.y);
/** @type {(from: Point, to: Point) => number} */
export const angle = (from, to) => Math.atan2(to.y - from.y, to.x - from.x);
/** @type {(from: Point, way: number, far: number) => Point} */
export const towards = ({ x, y }, way, far) => ({
  x: x + far * Math.cos(way),
  y: y + far * Math.sin(way),
});
/** @type {(from: Point, to: Point, share?: number) => Point} */
const between = (from, to, share = 0.5) =>
  towards(from, angle(from, to), share * distance(from, to));
/** @type {(...points: Point[]) => string} */
const spelled = (...points) =>
  points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");

/**
 * @param {import("./model.js").State} state
 * @param {boolean} moore
 * @returns {Place}
 */
export function placeOf({ x, y, name, output }, moore) {
  const letters = Math.min(Math.max(name.length, moore ? output?.length ?? 0 : 0), 30);
  const ry = moore ? 31 : 25;
  return { x, y, ry, rx: Math.max(ry, letters * (moore ? 8 : 6) + 10) };
}

/**
 * How far the rim is from the centre.
 * @param {Place} place
 * @param {number} way
 */
export function reach({ rx, ry }, way) {
  return 1 / Math.hypot(Math.cos(way) / rx, Math.sin(way) / ry);
}

/** @type {(place: Place, way: number) => Point} */
export const rim = (place, way) => towards(place, way, reach(place, way));

/**
 * @param {Point} tip
 * @param {Point} from
 */
function arrowhead(tip, from) {
  const back = angle(tip, from);
  const base = towards(tip, back, HEAD);
  const wings = [1, -1].map((turn) => towards(base, back + turn * Math.PI / 2, 4.2));
  return { base, head: spelled(tip, ...wings) };
}

/**
 * @param {Point} start
 * @param {Point} tip
 */
export function straight(start, tip) {
  const { base, head } = arrowhead(tip, start);
  return { path: `M${spelled(start)}L${spelled(base)}`, head };
}

/**
 * The flattest arc that misses the other states. Opposite arrows both bend to their own left.
 * @param {Place} from
 * @param {Place} to
 * @param {boolean} opposed
 * @param {Place[]} others
 * @returns {Route}
 */
export function arc(from, to, opposed, others) {
  const [left, length] = [angle(from, to) - Math.PI / 2, distance(from, to)];
  /** @param {number} bend */
  const controlOf = (bend) => towards(between(from, to), left, bend);
  /** @type {(control: Point, share: number) => Point} */
  const along = (control, share) =>
    between(between(from, control, share), between(control, to, share), share);
  const near = others.filter((other) => distance(other, between(from, to)) < length / 2);
  /** @param {number} bend */
  const isClear = (bend) =>
    !near.length || [2, 3, 4, 5, 6, 7, 8].map((tenth) => along(controlOf(bend), tenth / 10))
      .every((point) => near.every((other) => distance(other, point) > other.rx + 6));
  const bends = opposed ? [18 + length / 10, 90, 140] : [0, 50, -50, 100, -100, 150, -150];
  const bend = bends.find(isClear) ?? bends[0];
  const control = controlOf(bend);
  const angles = [angle(from, control), angle(to, control)];
  const [start, tip] = [rim(from, angles[0]), rim(to, angles[1])];
  const { base, head } = arrowhead(tip, bend ? control : from);
  const path = `M${spelled(start)}${bend ? `Q${spelled(control, base)}` : `L${spelled(base)}`}`;
  const middle = between(between(start, tip), control, bend ? 0.5 : 0);
  return { path, head, middle, side: bend < 0 ? left + Math.PI : left, angles };
}

/**
 * @param {Place} place
 * @param {number} way
 * @returns {Route}
 */
export function loop(place, way) {
  const [start, tip] = [rim(place, way - 0.42), rim(place, way + 0.42)];
  const controls = [towards(start, way - 0.5, 52), towards(tip, way + 0.4, 52)];
  const { base, head } = arrowhead(tip, controls[1]);
  const middle = towards(rim(place, way), way, 35);
  return {
    path: `M${spelled(start)}C${spelled(...controls, base)}`,
    head,
    middle,
    side: way,
    angles: [way],
  };
}

/**
 * The direction nearest to the one liked that keeps clear of those in use.
 * @param {number[]} busy
 * @param {number} liked
 */
export function freeDirection(busy, liked) {
  /** @type {(one: number, other: number) => number} */
  const apart = (one, other) => Math.acos(Math.cos(one - other));
  /** @param {number} way */
  const room = (way) =>
    Math.min(0.9, ...busy.map((other) => apart(way, other))) - apart(way, liked) / 20;
  const ways = Array.from({ length: 16 }, (_, step) => liked + step * Math.PI / 8);
  return ways.reduce((best, way) => room(way) > room(best) ? way : best);
}
