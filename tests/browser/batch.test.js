"use strict";

const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const { lazuli, root, screenshot, withPage, writeFile } = require("./harness.js");

const mock = (behaviour) => `'${path.join(root, "tests/batch/entrant")}' ${behaviour}`;
const ranked = (page) => page.locator("#ranking td span").allTextContents();

function batch(input, folder, milliseconds, entrants, ...flags) {
  const named = Object.entries(entrants).flatMap(([name, command]) => ["--entrant", `${name}=${command}`]);
  lazuli("batch", input, "--out", folder, "-t", String(milliseconds), ...named, ...flags);
  return `${folder}/report.html`;
}

function writeInstances(folder, names) {
  writeFile(`${folder}/m.mzn`, "int: n; var 0..n: x; constraint x != 3; solve maximize x;");
  names.forEach((name, i) => writeFile(`${folder}/${name}.dzn`, `n = ${i + 5};`));
}

test("the ranking sorts, and every plot is drawn", async () => {
  const entrants = { denier: mock("denying"), usual: "lazuli", plain: "lazuli --set schedule_heuristics=0" };
  const report = batch(path.join(root, "instances/job_shop"), "shops", 3000, entrants, "--class", "free,fixed");
  await withPage(report, async (page) => {
    assert.equal((await ranked(page)).at(-1), "denier");
    await page.getByRole("button", { name: "entrant" }).click();
    assert.deepEqual(await ranked(page), ["denier", "plain", "usual"]);
    await page.getByRole("button", { name: "entrant" }).click();
    assert.deepEqual(await ranked(page), ["usual", "plain", "denier"]);
    assert.equal(await page.locator("#cactus path").count(), 3);
    await page.selectOption("#across", "plain");
    assert.match(await page.locator("#scatter").textContent(), /plain.*usual|usual.*plain/);
    assert.ok((await page.locator("#scatter circle").count()) > 0);
    assert.equal(await page.locator("#instances .flagged").count(), 3);
    await page.locator(".contest", { hasText: "ta01" }).click();
    assert.equal(await page.locator("tr.plot path").count(), 2);
    await screenshot(page, "batch");
    await page.selectOption("#class", "fixed");
    await page.fill("#filter", "6x6");
    assert.equal(await page.locator(".contest").count(), 1);
  });
});

test("names stay text", async () => {
  const name = `<script>alert(1)<\u{2215}script> <img src onerror='alert(1)'> "a" $(b) <!--`;
  const entrant = "=</script><script>alert(2)</script>";
  writeInstances("odd", [name]);
  const report = batch("odd", `out ${name}`, 20000, { [entrant]: "lazuli", liar: mock("denying") });
  await withPage(report, async (page) => {
    assert.deepEqual(await ranked(page), [entrant, "liar"]);
    assert.equal(await page.locator(".contest td").first().textContent(), `odd/${name}`);
    assert.equal(await page.title(), `out ${name}`);
    assert.ok((await page.locator(".flagged").textContent()).includes(entrant));
    assert.equal(await page.locator("img").count(), 0);
  });
});

test("a long list of instances is shown a part at a time", async () => {
  writeInstances("many", ["a", "b", "c"]);
  await withPage(batch("many", "long", 20000, { only: "lazuli" }, "--seeds", "50"), async (page) => {
    assert.equal(await page.locator(".contest").count(), 100);
    await page.click("#more");
    assert.equal(await page.locator(".contest").count(), 150);
    assert.ok(await page.locator("#more").isHidden());
  });
});

// It answers x = FACTOR * seed, with the bound 10, after using some processor time.
const SEEDED = `#!/usr/bin/env bash
[[ "$*" =~ " -r "([0-9]+) ]] || exit 0
x=$(($1 * BASH_REMATCH[1]))
for ((i = 0; i < 20000; i++)); do :; done
printf '{"type": "solution", "output": {"dzn": "x = %d; _objective = %d;"}, "bound": 10}\\n' $x $x
`;

test("runs show bound, gap, processor time and winner, and seeds their mean and spread", async () => {
  const program = writeFile("seeded", SEEDED, 0o755);
  const model = writeFile("figures.mzn", "var 0..10: x; solve maximize x;");
  const report = batch(model, "figures", 20000, { low: `'${program}' 1`, high: `'${program}' 2` }, "--seeds", "3");
  await withPage(report, async (page) => {
    const texts = (selector) => page.locator(selector).allTextContents();
    const figures = (await texts(".contest small")).map((text) => text.match(/^bound 10, gap (.*)%, processor (.*) s$/));
    assert.deepEqual(figures.map((match) => match[1]), ["900.0", "400.0", "400.0", "150.0", "233.3", "66.7"]);
    assert.ok(figures.every((match) => Number(match[2]) > 0));
    assert.deepEqual((await texts(".winner")).map((text) => text.split("bound")[0]), ["solved 2", "solved 4", "solved 6"]);
    const [, low, high] = await texts("#seeds td");
    assert.match(low, /^2 ± 1 \(3 of 3\)/);
    assert.match(high, /^4 ± 2 \(3 of 3\)/);
  });
});

test("the winner under several goals is the best on the first that differs", async () => {
  const model = writeFile("goals.mzn", `include "experimental.mzn"; var 1..5: x; var 0..9: y;
    solve :: goal_hierarchy([min_goal(x), max_goal(y)]) satisfy;`);
  const says = (x, y) => mock(`saying 'x = ${x}; y = ${y};' UNKNOWN`);
  await withPage(batch(model, "goals", 20000, { a: says(2, 9), b: says(1, 4), c: says(1, 2) }), async (page) => {
    assert.match(await page.locator(".winner").textContent(), /goals 1 \/ 4/);
  });
});
