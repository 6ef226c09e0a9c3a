// Builds the page. Text only ever becomes a text node, so nothing that a member wrote can become markup.
import { t } from "./words.js";

export function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      made.addEventListener(name, value);
    } else if (value !== false) {
      made.setAttribute(name, value);
    }
  }
  made.append(...children.flat(Infinity).filter(child => child !== null && child !== false));
  return made;
}

export const section = (title, ...children) => element("section", {}, title ? element("h2", {}, title) : null, children);
export const note = text => element("p", { class: "note" }, text);
export const warning = text => element("p", { class: "alert", role: "alert" }, text);
export const marked = (tone, text) => element("span", { class: tone }, text);
export const tile = (label, value) => element("div", { class: "tile" }, element("span", {}, label), element("b", {}, value));
export const field = (label, control) => element("label", {}, label, control);

/** A column is its title, what it shows of a row, and optionally "number" or "wide". */
export function table(rows, columns) {
  const shown = columns.filter(Boolean);
  if (rows.length === 0) {
    return note(t("None."));
  }
  const head = shown.map(([title, , kind]) => element("th", { scope: "col", class: kind ?? false }, title));
  const line = row => element("tr", {}, shown.map(([, show, kind]) => element("td", { class: kind ?? false }, show(row))));
  return element("div", { class: "scroll" },
    element("table", {}, element("thead", {}, element("tr", {}, head)), element("tbody", {}, rows.map(line))));
}

export const count = number => Math.round(number).toLocaleString("en-US");

export function yuan(fen) {
  const whole = Math.trunc(Math.abs(fen) / 100).toLocaleString("en-US");
  return `${fen < 0 ? "-" : ""}${whole}.${String(Math.abs(fen) % 100).padStart(2, "0")}`;
}

export function duration(seconds) {
  if (seconds === null) {
    return "–";
  }
  const [scale, unit] = seconds < 1e-3 ? [1e6, "µs"] : seconds < 1 ? [1e3, "ms"] : [1, "s"];
  return seconds === 0 ? "0" : `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}

export const date = digits => digits.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");

/** In the centre's zone, whatever the browser's. The offset is such as +08:00. */
export function moment(when, offset) {
  const minutes = offset === "Z" ? 0 : Number(offset[0] + "1") * (Number(offset.slice(1, 3)) * 60 + Number(offset.slice(4, 6)));
  return new Date(new Date(when).getTime() + minutes * 60000).toISOString().slice(0, 19).replace("T", " ");
}
