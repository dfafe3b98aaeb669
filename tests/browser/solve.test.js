"use strict";

const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const { lazuli, root, screenshot, withPage, writeFile } = require("./harness.js");

const modelOf = (family) => path.join(root, "instances", family, `${family}.mzn`);
const instance = (family, data) => [modelOf(family), path.join(root, "instances", family, data)];

function withReport(name, words, inspect) {
  lazuli(...words, "-f", "--report", `${name}.html`);
  return withPage(`${name}.html`, async (page) => {
    await screenshot(page, name);
    await inspect(page);
  });
}

// For each lane, its boxes from left to right.
function boxesOf(page, lanes) {
  return page.locator(lanes).evaluateAll((found) =>
    found.map((lane) =>
      [...lane.querySelectorAll(".task rect")].map((box) => ({
        left: box.x.baseVal.value,
        right: box.x.baseVal.value + box.width.baseVal.value,
      })),
    ),
  );
}

const areApart = (boxes) => boxes.slice(1).every((box, i) => box.left >= boxes[i].right - 0.01);

test("a job shop has a lane for each machine, and its history", () =>
  withReport("job_shop", instance("job_shop", "10x10.dzn"), async (page) => {
    const lanes = await boxesOf(page, ".lane.machine");
    assert.deepEqual(lanes.map((lane) => lane.length), Array(10).fill(10));
    assert.ok(lanes.every(areApart));
    assert.match(await page.textContent("#summary"), /objective 834, bound 834/);
    assert.equal(await page.locator("#history path").count(), 2);
    await page.locator('.task[data-name="start[3, 2]"]').click();
    assert.match(await page.textContent("#detail"), /^start\[3, 2\]: from \d+ to \d+$/);
    assert.equal(await page.locator(".task:not(.dim)").count(), 10);
  }));

test("an RCPSP has a load for each resource, within its capacity", () =>
  withReport("rcpsp", instance("rcpsp", "30.dzn"), async (page) => {
    const room = await page.locator(".lane.resource").evaluateAll((lanes) =>
      lanes.map((lane) => lane.querySelector(".load").getBBox().y - lane.querySelector(".capacity").getBBox().y),
    );
    assert.equal(room.length, 4);
    assert.ok(room.every((pixels) => pixels > -0.01));
    assert.equal(await page.locator(".lane.tasks .task").count(), 28); // two need no resource
  }));

test("a flexible job shop shows each step once, on the machine that it chose", () =>
  withReport("flexible_job_shop", instance("flexible_job_shop", "10x5.dzn"), async (page) => {
    const lanes = await boxesOf(page, ".lane.machine");
    assert.equal(lanes.length, 6);
    assert.equal(lanes.flat().length, 50);
    assert.ok(lanes.every(areApart));
  }));

test("machines that are written pair by pair are recovered, and diffn is drawn", () => {
  const model = `include "diffn.mzn"; array[1..4] of var 0..20: s; array[1..3] of var 0..4: x; array[1..3] of var 0..4: y;
    constraint forall(i, j in 1..4 where i < j)(s[i] + i <= s[j] \\/ s[j] + j <= s[i]);
    constraint diffn(x, y, [3, 2, 4], [2, 3, 1]);`;
  return withReport("recovered", [writeFile("recovered.mzn", model)], async (page) => {
    assert.equal(await page.locator(".lane.machine .task").count(), 4);
    assert.equal(await page.locator("#rectangles .task").count(), 3);
  });
});

test("2,000 tasks can be zoomed, searched and read", () => {
  const table = (cell) => Array.from({ length: 100 }, (_, job) => Array.from({ length: 20 }, (_, step) => cell(job, step)));
  const data = {
    job_count: 100,
    machine_count: 20,
    duration: table((job, step) => 1 + ((job * 37 + step * step * 11) % 99)),
    machine: table((job, step) => 1 + ((job + step * [1, 3, 7, 9, 11][job % 5]) % 20)),
  };
  const words = [modelOf("job_shop"), writeFile("large.json", JSON.stringify(data)), "--stall", "0.5", "-t", "5000"];
  return withReport("large", words, async (page) => {
    assert.equal(await page.locator(".task").count(), 2000);
    const labelled = await page.locator(".task text").count();
    for (let i = 0; i < 4; i++) await page.click("#zoom-in");
    assert.ok((await page.locator(".task text").count()) > labelled + 1000);
    await screenshot(page, "large_zoomed");
    await page.fill("#search", "[57, ");
    assert.equal(await page.locator(".task:not(.dim)").count(), 20);
  });
});

test("a model's strings stay text", () => {
  const name = '</script><img src=x onerror=alert(1)> "&amp;" <!--';
  const model = `include "disjunctive.mzn"; enum Job = {'${name}', plain}; array[Job] of var 0..9: start;
    constraint forall(j in Job where j != plain)(disjunctive(start, [4, 5]));`;
  return withReport("strings", [writeFile("<b>&amp;.mzn", model)], async (page) => {
    assert.ok((await page.textContent("#title")).includes("<b>&amp;.mzn"));
    assert.ok((await page.textContent(".lane.machine .name")).includes(name));
    assert.ok((await page.locator(".task title").allTextContents()).some((title) => title.includes(name)));
    assert.equal(await page.locator("img, b").count(), 0);
  });
});
