"use strict";

const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const { lazuli, root, screenshot, withPage } = require("./harness.js");

function withReport(family, files, flags, inspect) {
  const inputs = files.map((file) => path.join(root, "instances", family, file));
  lazuli(...inputs, ...flags, "-f", "--stall", "0.3", "--report", `${family}.html`);
  return withPage(`${family}.html`, async (page) => {
    await screenshot(page, family);
    await inspect(page);
  });
}

test("a plant has dates, closed time, and its orders' names", () =>
  withReport("plant", ["optional_tasks.mzn", "tiny.dzn"], ["--clock", "2027-01-04,15m"], async (page) => {
    assert.match(await page.locator(".task title").first().textContent(), /from 2027-01-04 \d\d:\d\d to .* is due at/);
    assert.ok((await page.locator(".closed").count()) > 0);
    assert.match(await page.textContent("#summary"), /best solution was found after/);
  }));

test("a roster is a grid", () =>
  withReport("roster", ["automaton.mzn", "tiny.dzn"], [], async (page) => {
    assert.ok((await page.locator("#solution td[style]").count()) > 0);
  }));

test("deliveries are lists of stops with their loads", () =>
  withReport("deliveries", ["vehicles.mzn", "30.dzn"], ["--map", "x,y"], async (page) => {
    assert.ok((await page.locator(".route").count()) > 1);
    assert.match(await page.locator(".route thead").first().textContent(), /load/);
    assert.equal(await page.locator("#routes polyline").count(), await page.locator(".route").count());
  }));

test("a flow shop by positions has a lane for each machine", () =>
  withReport("flow_shop", ["positions.mzn", "20x5.dzn"], [], async (page) => {
    assert.equal(await page.locator(".lane.machine .task").count(), 100);
    assert.equal(await page.locator("#solution tbody").first().locator("tr").count(), 20);
  }));
