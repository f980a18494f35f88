import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { campus, goTo, press, program, root, withDesk } from "./harness.mjs";

const ajv = new (createRequire(join(root, "web/"))("ajv"))({ allowUnionTypes: true });
ajv.addSchema(JSON.parse(readFileSync(join(root, "web/schema/office.json"), "utf8")), "office");
const typeOf = (name) => ({ $ref: `office#/definitions/${name}` });
const answerTypes = {
  terms: typeOf("TermList"),
  status: typeOf("TermStatus"),
  draft: typeOf("Draft"),
  "can-it-move": typeOf("CanItMove"),
  requests: { type: "array", items: typeOf("ExamRequest") },
  "request-cost": typeOf("RequestCost"),
  history: typeOf("History"),
};

/** The documented nginx in front of an office that has the sample term. */
async function withOffice(use) {
  const words = [
    join(root, "tests/cli/office_site.py"),
    program,
    `Spring=${join(campus, "with-rooms.toml")}`,
  ];
  const site = spawn("python3", ["-B", ...words], { stdio: ["pipe", "pipe", "inherit"] });
  const ended = once(site, "exit");
  try {
    const { value: address } = await createInterface(site.stdout)[Symbol.asyncIterator]().next();
    assert.ok(address, "the office did not start");
    await withDesk((desk) => use(desk, address));
  } finally {
    site.stdin.end();
    await ended;
  }
}

/** Opens the office as that user. `answers` gathers the last of each of its own routes. */
async function signIn(desk, url, answers, user, groups) {
  const cookies = Object.entries({ user, groups }).map(([name, value]) => ({ name, value, url }));
  const page = await desk.visit(url, { ignoreHTTPSErrors: true, storageState: { cookies, origins: [] } });
  page.on("response", async (response) => {
    const route = response.url().split("/api/office/")[1];
    const answer = route in answerTypes && response.ok() && (await response.json().catch(() => null));
    if (answer) answers.set(route, answer);
  });
  return page;
}

const openTerm = (page, name) => page.getByRole("link", { name, exact: true }).click();

async function solveAndShare(desk, page) {
  await openTerm(page, "Spring");
  await page.getByLabel("Time for the solver").selectOption("2");
  await page.getByRole("button", { name: /^Make a/ }).click();
  await page.getByRole("button", { name: /^Repair/ }).waitFor();
  await desk.audit(page, "office-workbench");
  await goTo(page, "Departments");
  await page.getByLabel("Draft shared").click();
}

/** Asks for another afternoon, and returns it as the page words it. */
async function sendRequest(desk, page, exam, reason) {
  await goTo(page, "Exams");
  await press(page, `Can it move? ${exam}`);
  await page.locator(".time.bad").first().waitFor();
  const time = page.locator(".time:not(.present)", { hasText: "14:00" }).first();
  await time.click();
  await page.getByLabel("Reason").fill(reason);
  if (desk) await desk.audit(page, "office-can-it-move");
  const words = await time.locator("strong").innerText();
  await press(page, "Send the request");
  await page.locator(".asked", { hasText: reason }).waitFor();
  return words;
}

test("a request goes from a department through two schedulers to the publication", () =>
  withOffice(async (desk, address) => {
    const answers = new Map();
    const first = await signIn(desk, address, answers, "first", "exam-office");
    const second = await signIn(desk, address, answers, "second", "exam-office");
    const chemistry = await signIn(desk, address, answers, "chemist", "chemistry-office");
    await chemistry.getByText("The office has shared nothing yet.").waitFor();
    await solveAndShare(desk, first);
    await openTerm(second, "Spring");

    await openTerm(chemistry, "Spring");
    await chemistry.getByText("CHEM 1010").first().waitFor();
    await desk.audit(chemistry, "office-draft");
    const time = await sendRequest(desk, chemistry, "CHEM 1010", "A <b>field trip</b>");
    await sendRequest(null, chemistry, "CHEM 2010", "We like afternoons");

    const entry = (page, text) => page.locator(".asked", { hasText: text });
    await goTo(second, "Departments (2)");
    await entry(second, "<b>field trip</b>").getByText("Moving just this exam").waitFor();
    await desk.audit(second, "office-inbox");
    await press(entry(second, "field trip"), "Accept");
    await entry(first, "field trip").getByText("Accepted by second").waitFor();
    await entry(first, "afternoons").getByLabel("Answer to the department").fill("Too many clashes");
    await press(entry(first, "afternoons"), "Decline");
    await entry(chemistry, "afternoons").getByText("Declined by first: Too many clashes").waitFor();
    await entry(chemistry, "field trip").getByText("does not meet this request yet").waitFor();
    await desk.audit(chemistry, "office-requests");

    await goTo(first, "Schedule");
    await first.getByRole("button", { name: /^Repair/ }).click();
    await entry(chemistry, "field trip").getByText("The draft meets this request.").waitFor();
    await goTo(chemistry, "Exams");
    await chemistry.getByRole("row", { name: "CHEM 1010" }).getByText(time).waitFor();
    await chemistry.close();
    assert.match(
      await second.getByRole("button", { name: "Undo" }).getAttribute("title"),
      /accept request #1/,
    );

    await goTo(second, "Publish");
    await second.getByRole("button", { name: /^Publish/ }).click();
    const [archive] = await Promise.all([
      second.waitForEvent("download"),
      second.getByRole("button", { name: "public.zip" }).click(),
    ]);
    execFileSync("python3", ["-m", "zipfile", "-e", await archive.path(), join(desk.folder, "www")]);
    const [{ slots }] = answers.get("requests").filter(({ id }) => id === 1);
    const published = readFileSync(join(desk.folder, "www/schedule.csv"), "utf8").match(/^CHEM 1010,.*/m)[0];
    for (const part of slots[0].split(" ")) assert.ok(published.includes(part), published);
    await second.close();

    await goTo(first, "History");
    for (const deed of [
      "chemist send request #1",
      "second accept request #1",
      "first repair",
      "second publish",
    ])
      await first.getByRole("row", { name: deed }).waitFor();
    await desk.audit(first, "office-history");

    await first.getByRole("link", { name: "All terms" }).click();
    await first.getByLabel("Name", { exact: true }).fill("Autumn");
    await desk.audit(first, "office-terms");
    await press(first, "Start the term");
    await first.getByText("Autumn · Not shared").waitFor();
    await desk.audit(first, "office-new-term");
    await first.getByRole("link", { name: "All terms" }).click();
    await press(first, "Delete Spring");
    await first.getByLabel("Type its name").fill("Spring");
    await press(first, "Delete for good");
    await first.getByRole("link", { name: "Spring" }).waitFor({ state: "detached" });

    for (const [route, type] of Object.entries(answerTypes))
      assert.ok(ajv.validate(type, answers.get(route)), `${route}: ${ajv.errorsText()}`);
  }));
