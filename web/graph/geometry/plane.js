// Points, boxes and segments.

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{x: number, y: number, w: number, h: number}} Box Its centre and full size. */
/** @typedef {Box & {r: number}} Body A box with corners of radius `r`. */

/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** Several times faster than Math.hypot. @param {number} x @param {number} y */
export const norm = (x, y) => Math.sqrt(x * x + y * y);

/** @param {Point} a @param {Point} b */
export const distance = (a, b) => norm(a.x - b.x, a.y - b.y);

/** @param {Point} a @param {Point} b @param {number} t */
export const between = (a, b, t) => ({ x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t });

/** The unit vector from a to b; rightwards if they coincide. @param {Point} a @param {Point} b */
export function heading(a, b) {
  const length = distance(a, b);
  return length > 0 ? { x: (b.x - a.x) / length, y: (b.y - a.y) / length } : { x: 1, y: 0 };
}

/** @param {number} angle */
export const bearing = (angle) => ({ x: Math.cos(angle), y: Math.sin(angle) });

/**
 * The point `ahead` along the unit vector `way` and `aside` to its right.
 * @param {Point} from @param {Point} way @param {number} ahead
 */
export const offset = (from, way, ahead, aside = 0) => ({
  x: from.x + way.x * ahead - way.y * aside,
  y: from.y + way.y * ahead + way.x * aside,
});

/** @param {Point[]} points */
export function centroid(points) {
  const sum = points.reduce((a, b) => ({ x: a.x + b.x, y: a.y + b.y }), { x: 0, y: 0 });
  return { x: sum.x / (points.length || 1), y: sum.y / (points.length || 1) };
}

/** The least box around points or boxes. @param {Iterable<Point & Partial<Box>>} things @returns {Box} */
export function boundsOf(things) {
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y, w = 0, h = 0 } of things) {
    left = Math.min(left, x - w / 2);
    right = Math.max(right, x + w / 2);
    top = Math.min(top, y - h / 2);
    bottom = Math.max(bottom, y + h / 2);
  }
  if (left > right) return { x: 0, y: 0, w: 0, h: 0 };
  return { x: (left + right) / 2, y: (top + bottom) / 2, w: right - left, h: bottom - top };
}

/** @param {Box} box @param {number} margin @returns {Box} */
export const grown = ({ x, y, w, h }, margin) => ({ x, y, w: w + 2 * margin, h: h + 2 * margin });

/** @param {Box} a @param {Box} b */
export const overlap = (a, b) =>
  2 * Math.abs(a.x - b.x) < a.w + b.w && 2 * Math.abs(a.y - b.y) < a.h + b.h;

/** How far `inner` sticks out of `outer`. @param {Box} inner @param {Box} outer */
export const overhang = (inner, outer) =>
  Math.max(0, Math.abs(inner.x - outer.x) + (inner.w - outer.w) / 2) +
  Math.max(0, Math.abs(inner.y - outer.y) + (inner.h - outer.h) / 2);

/** The distance from a body's outline, negative inside. @param {Point} point @param {Body} body */
export function clearance(point, { x, y, w, h, r }) {
  const dx = Math.abs(point.x - x) - w / 2 + r;
  const dy = Math.abs(point.y - y) - h / 2 + r;
  return norm(Math.max(dx, 0), Math.max(dy, 0)) + Math.min(Math.max(dx, dy), 0) - r;
}

/** @param {Point} point @param {Point} a @param {Point} b */
export function distanceToSegment(point, a, b) {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const t = clamp(((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return norm(a.x + t * dx - point.x, a.y + t * dy - point.y);
}

/** Positive if a, b, c turn clockwise on screen. @param {Point} a @param {Point} b @param {Point} c */
export const turn = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

/** Whether ab and cd cross; touching is not crossing. @type {(a: Point, b: Point, c: Point, d: Point) => boolean} */
export const cross = (a, b, c, d) =>
  turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;

/** Nudge points until they are about `gap` apart. Changes them in place. @param {Point[]} points @param {number} gap */
export function separate(points, gap) {
  for (let pass = 0, crowded = true; crowded && pass < 12; pass++) {
    crowded = false;
    for (let i = 0; i < points.length; i++) {
      for (let j = 0; j < i; j++) {
        const lack = gap - distance(points[i], points[j]);
        if (lack < gap / 50) continue;
        const way = heading(points[j], points[i]);
        Object.assign(points[i], offset(points[i], way, lack / 2));
        Object.assign(points[j], offset(points[j], way, -lack / 2));
        crowded = true;
      }
    }
  }
}

/** Each point's distance to its nearest distinct neighbour, least first. @param {Point[]} points */
export function nearestGaps(points) {
  // Swept at a slant, since along an axis a whole column of nodes would be met at once.
  const slant = bearing(0.6);
  const sorted = points
    .map(({ x, y }) => ({ x, y, along: x * slant.x + y * slant.y }))
    .sort((a, b) => a.along - b.along);
  const gaps = sorted.map((point, start) => {
    let gap = Infinity;
    for (const way of [-1, 1]) {
      for (let i = start + way; i >= 0 && i < sorted.length; i += way) {
        if (Math.abs(sorted[i].along - point.along) >= gap) break;
        gap = Math.min(gap, distance(point, sorted[i]) || Infinity);
      }
    }
    return gap;
  });
  return gaps.filter(Number.isFinite).sort((a, b) => a - b);
}
