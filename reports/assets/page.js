// What all pages share. Strings become text nodes or attribute values here, and never markup.
"use strict";

const pageData = JSON.parse(document.getElementById("page-data").textContent);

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
