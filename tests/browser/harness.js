// What the tests of the HTML reports share: the program, a scratch folder, and one Chromium.
"use strict";

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { after } = require("node:test");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

const root = path.resolve(__dirname, "../..");
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "lazuli-browser-"));
let browser;

after(async () => {
  await browser?.close();
  fs.rmSync(scratch, { recursive: true });
});

// Runs the program in the scratch folder, and returns what it printed. A failure throws.
function lazuli(...words) {
  const options = { cwd: scratch, encoding: "utf8", stdio: "pipe", maxBuffer: Infinity };
  return execFileSync(process.env.LAZULI_PROGRAM, words, options);
}

// Writes a file below the scratch folder, and returns its path.
function writeFile(name, text, mode = 0o644) {
  const file = path.join(scratch, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text, { mode });
  return file;
}

function launch() {
  const executablePath =
    process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

// Calls `inspect` with the Playwright page of a file in the scratch folder. It fails if the page
// throws, logs an error, opens a dialog, or asks for anything but itself.
async function withPage(name, inspect) {
  browser ??= await launch();
  const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
  const address = pathToFileURL(path.resolve(scratch, name)).href;
  const faults = [];
  page.setDefaultTimeout(20000);
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url() !== address && faults.push(request.url()));
  page.on("dialog", (dialog) => {
    faults.push(`a dialog: ${dialog.message()}`);
    dialog.dismiss();
  });
  try {
    await page.goto(address);
    assert.deepEqual(faults, []);
    await inspect(page);
    assert.deepEqual(faults, []);
  } finally {
    await page.close();
  }
}

// Saves the whole page as build/screenshots/NAME.png.
function screenshot(page, name) {
  const file = path.join(root, "build/screenshots", `${name}.png`);
  return page.screenshot({ path: file, fullPage: true });
}

module.exports = { lazuli, root, scratch, screenshot, withPage, writeFile };
