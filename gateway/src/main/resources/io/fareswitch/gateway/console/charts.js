// A chart of two series over time, in SVG.
import { element, moment } from "./elements.js";

const WIDTH = 560, HEIGHT = 200, LEFT = 54, RIGHT = 26, TOP = 10, BOTTOM = 22, LINES = 4;
const TONES = ["first", "second"];

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children.flat());
  return made;
}

/** The least of 1, 2, 3 and 5 times a power of ten that is no less. */
function round(step) {
  const power = 10 ** Math.floor(Math.log10(step));
  return power * [1, 2, 3, 5, 10].find(factor => factor * power >= step);
}

/** A series is its label and the key of its values, of which a null leaves a gap. */
export function chart({ title, points, series, format, leastStep, zone }) {
  const highest = Math.max(0, ...points.flatMap(point => series.map(([, key]) => point[key] ?? 0)));
  const step = round(Math.max(leastStep, highest / LINES));
  const end = points.at(-1)?.time_ms ?? Date.now();
  const start = Math.min(points[0]?.time_ms ?? end, end - 60000);
  const x = time => LEFT + (WIDTH - LEFT - RIGHT) * (time - start) / (end - start);
  const y = value => HEIGHT - BOTTOM - (HEIGHT - TOP - BOTTOM) * value / (step * LINES);

  const grid = Array.from({ length: LINES + 1 }, (_, i) => {
    const time = start + (end - start) * i / LINES;
    return [
      shape("line", { x1: LEFT, x2: WIDTH - RIGHT, y1: y(i * step), y2: y(i * step) }),
      shape("text", { x: LEFT - 8, y: y(i * step) + 4, "text-anchor": "end" }, format(i * step)),
      shape("text", { x: x(time), y: HEIGHT - 4, "text-anchor": "middle" }, moment(time, zone).slice(11)),
    ];
  });
  const path = key => points.map((point, i) => {
    const joined = i > 0 && points[i - 1][key] !== null;
    return point[key] === null ? "" : `${joined ? "L" : "M"}${x(point.time_ms).toFixed(1)} ${y(point[key]).toFixed(1)}h0`;
  }).join("");
  const lines = series.map(([, key], i) => shape("path", { class: TONES[i], d: path(key) }));
  const legend = series.map(([label, key], i) =>
    element("span", { class: TONES[i] }, `━ ${label} ${points.length ? format(points.at(-1)[key]) : ""}`));
  return element("section", {},
    element("h2", {}, title),
    shape("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": title }, grid.flat(), lines),
    element("p", { class: "legend" }, legend));
}
