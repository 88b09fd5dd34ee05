// Uses the status page as a person would. Arguments: the seed's URL, its token, a slow problem, and where to put a screenshot.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";

const [url, token, slowFile, screenshot] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath: "/usr/bin/chromium", args: ["--no-proxy-server"] });
try {
  const page = await browser.newPage({ ignoreHTTPSErrors: true, viewport: { width: 1400, height: 1000 } });
  page.setDefaultTimeout(120_000);
  const troubles = [];
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("console", (message) => message.text().includes("Content Security Policy") && troubles.push(message.text()));
  page.on("request", (request) => request.url().replace("blob:", "").startsWith(url) || troubles.push(request.url()));
  const see = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
  const press = (name) => page.getByRole("button", { name, exact: true }).click();

  await page.goto(url);
  await see("#state", "the token is missing or wrong");
  await page.fill("#token", token);
  await press("Sign in");
  await see("#members tr", "coordinator");

  await page.fill("#text", "# a sphere\nIm(w) = z*conj(z) + )");
  await press("Solve");
  await see("#refusal", "line 2, column 21");

  await page.setInputFiles("#file", slowFile);
  await page.waitForFunction(() => document.getElementById("name").value !== "");
  await press("Solve");
  await see("#jobs tr", "running");
  await press("Cancel");
  await see("#notice", "cancelled");

  await page.selectOption("#examples", "cr-quartics");
  await press("Solve");
  await see("#report .tree li");

  await page.selectOption("#examples", "sphere");
  await press("Solve");
  await see("#report h1", "dimension");
  await see("#title", "sphere");
  for (const part of ["math", "svg rect", "table td"]) await see(`#report ${part}`);
  await see("#state", "0 running");
  await page.screenshot({ path: screenshot });

  for (const [format, mark] of [["json", '"cases"'], ["latex", "\\documentclass"], ["html", "<math"], ["text", "dimension"]]) {
    const [download] = await Promise.all([page.waitForEvent("download"), press(format)]);
    assert.ok(readFileSync(await download.path(), "utf8").includes(mark), format);
  }

  const markup = "<img src=x id=planted><b>bold</b>";
  await page.fill("#text", `# ${markup}\nIm(w) = z^2*conj(z)^2`);
  await page.fill("#name", markup);
  await press("Solve");
  await see("#title", markup);
  await see("#jobs a", markup);
  await see("#report h1");
  assert.equal(await page.locator("#planted").count(), 0);
  assert.deepEqual(troubles, []);
} finally {
  await browser.close();
}
