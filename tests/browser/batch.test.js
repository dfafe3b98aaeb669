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
