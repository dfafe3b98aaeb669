// What all pages share. Strings become text nodes or attribute values here, and never markup.
"use strict";

const byId = (id) => document.getElementById(id);
const pageData = JSON.parse(byId("page-data").textContent);

// Distinct to readers with the common kinds of colour blindness, on light paper and on dark.
const PALETTE = [
  "#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#8c6d31", "#7f7f7f",
];

// An attribute whose value is a function listens for the event of that name.
function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else node.setAttribute(name, value);
  }
  for (const child of children.flat()) node.append(child);
  return node;
}

// The children are nodes, strings, or arrays of them.
function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

// About `count` round numbers from `low` to `high`, at least `leastStep` apart.
function roundTicks(low, high, count, leastStep = 0) {
  const rough = Math.max((high - low) / count, leastStep);
  if (!(rough > 0)) return [low];
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const first = Math.ceil(low / step);
  const length = Math.max(0, Math.floor(high / step) - first + 1);
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(15)));
}

function scaleOf(low, high, from, to) {
  return (value) => from + ((value - low) / (high - low || 1)) * (to - from);
}

// Math.min and Math.max overflow the stack on long arrays.
function extentOf(values) {
  return values.reduce(
    ([low, high], value) => [Math.min(low, value), Math.max(high, value)],
    [Infinity, -Infinity],
  );
}

// An empty plot with labelled axes. Each axis is {low, high, title}, and may have its own `ticks`,
// a `leastStep` and a `format`. It returns the picture and the two scales.
function plot(width, height, across, up) {
  const [left, right, top, bottom] = [76, width - 16, 12, height - 40];
  const x = scaleOf(across.low, across.high, left, right);
  const y = scaleOf(up.low, up.high, bottom, top);
  const ticksOf = (axis, count) =>
    axis.ticks ?? roundTicks(axis.low, axis.high, count, axis.leastStep);
  const picture = svg("svg", { width, height, role: "img", "aria-label": up.title });
  for (const tick of ticksOf(across, width / 90)) {
    const label = (across.format ?? String)(tick);
    picture.append(
      svg("line", { class: "grid", x1: x(tick), x2: x(tick), y1: top, y2: bottom }),
      svg("text", { x: x(tick), y: bottom + 16, "text-anchor": "middle" }, label),
    );
  }
  for (const tick of ticksOf(up, height / 50)) {
    const label = (up.format ?? String)(tick);
    picture.append(
      svg("line", { class: "grid", x1: left, x2: right, y1: y(tick), y2: y(tick) }),
      svg("text", { x: left - 6, y: y(tick) + 4, "text-anchor": "end" }, label),
    );
  }
  const upright = `translate(12 ${(top + bottom) / 2}) rotate(-90)`;
  picture.append(
    svg("text", { x: (left + right) / 2, y: height - 4, "text-anchor": "middle" }, across.title),
    svg("text", { transform: upright, "text-anchor": "middle" }, up.title),
  );
  return { picture, x, y };
}

// The outline of a quantity that keeps each [across, up] point's height until the next, or `end`.
function stepPath(points, end, { x, y }) {
  const steps = points.map(([at, height], i) =>
    i === 0 ? `M${x(at)} ${y(height)}` : `H${x(at)}V${y(height)}`,
  );
  return points.length === 0 ? "" : `${steps.join("")}H${x(end)}`;
}

function stepLine(points, end, scales, colour) {
  return svg("path", { class: "line", d: stepPath(points, end, scales), stroke: colour });
}

function colourAt(position) {
  return PALETTE[position] ?? `hsl(${(position * 137.508) % 360} 55% ${38 + (position % 3) * 7}%)`;
}

function legend(names) {
  const key = (name, i) => html("span", {}, html("i", { style: `background: ${colourAt(i)}` }), name);
  return html("p", { class: "legend" }, names.map(key));
}
