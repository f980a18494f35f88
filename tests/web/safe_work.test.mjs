// Nothing that a user types or has is lost, and nothing that they should know is hidden.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { Desk, figure, fileOf, goTo, press, saved, type } from "./harness.mjs";

const enrollments = "student,exam\n1,ART\n1,SP\n2,ART\n2,SP\n3,ART\n3,SP\n4,GEO\n4,LAW\n5,FR\n";
const rule = (exam) => `\n[[rule]]\ntype = "not_in"\nexams = ["${exam}"]\nslots = ["9"]\n`;
const term = {
  "e.csv": `${enrollments}6,UNLISTED\n`,
  "x.csv": "exam,title,group\nART,Drawing,\nFR,French 4A,L\nSP,Spanish 4A,L\nGEO,Maps,\nLAW,Torts,\n",
  "finals.toml": `[data]\nenrollments = "e.csv"\nexams = "x.csv"\n\n[calendar]\ndays = 3\n${["ART", "FR", "GEO", "LAW"].map(rule).join("")}`,
};

let desk;
before(async () => {
  desk = await Desk.open();
  mkdirSync(join(desk.folder, "term"));
  for (const [name, text] of Object.entries(term)) writeFileSync(join(desk.folder, "term", name), text);
});
after(() => {
  // The browser logs each refusal, and these tests ask for them.
  desk.complaints = desk.complaints.filter((text) => !/status of (409|422)|ERR_FAILED|^dialog: $/.test(text));
  return desk.close();
});

afterEach(async () => {
  await Promise.all(desk.browser.contexts().map((context) => context.close()));
  await desk.killServers();
});

let projects = 0;
/** A new project in so many tabs, with GEO and LAW back to back, and a score of 1. */
async function open(step, tabs = 1) {
  const folder = join(desk.folder, `project${++projects}`);
  const address = await desk.serve("term", "--project", folder);
  const pages = [await desk.visit(`${address}#data`)];
  await pages[0]
    .getByLabel("An existing schedule")
    .setInputFiles(fileOf("s.csv", "exam,slot\nART,1\nFR,7\nSP,7\nGEO,4\nLAW,5\n"));
  await pages[0].locator('[title="Undo: add s.csv"]').waitFor();
  await goTo(pages[0], step);
  while (pages.length < tabs) pages.push(await desk.visit(pages[0].url()));
  return { pages, page: pages[0], settings: () => readFileSync(join(folder, "finals.toml"), "utf8") };
}

test("a weight lands on its own rule after another tab removes an earlier one", async () => {
  const { pages, settings } = await open("Requests", 2);
  const [mine, theirs] = pages;
  await press(mine, "Edit GEO (9)");
  await mine.getByLabel("Weight").fill("5");
  await press(theirs, "Edit ART (9)");
  await press(theirs, "Remove this rule");
  await mine.getByText("ART (9)").waitFor({ state: "detached" });
  await mine.keyboard.press("Enter");
  await saved(mine);
  assert.ok(settings().endsWith(`${rule("FR")}${rule("GEO")}weight = 5\n${rule("LAW")}`), settings());

  await mine.getByLabel("Weight").fill("7");
  await press(theirs, "Edit GEO (9)");
  // A removal of the rule as it was before would be refused.
  await theirs.waitForFunction(
    (input) => input.value === "5",
    await theirs.getByLabel("Weight").elementHandle(),
  );
  await press(theirs, "Remove this rule");
  await mine.getByText("removed or changed elsewhere").waitFor();
  await mine.keyboard.press("Enter");
  await press(mine, "Use mine");
  await saved(mine);
  assert.ok(
    settings().endsWith(
      `${rule("LAW")}\n[[rule]]\nexams = ["GEO"]\nslots = [9]\ntype = "not_in"\nweight = 7\n`,
    ),
    settings(),
  );
});

test("a clash shows both values, and a refused field keeps its text", async () => {
  const { pages, settings } = await open("Calendar and rules", 2);
  const [mine, theirs] = pages;
  const days = mine.getByLabel("Days", { exact: true });
  await days.fill("5");
  await type(theirs, "Days", "4");
  await mine.getByRole("switch", { name: "Day 4, 09:00" }).waitFor();
  await days.press("Enter");
  await mine.getByText("Now: 4. Yours: 5.").waitFor();
  await desk.audit(mine, "clash");
  await goTo(mine, "Data");
  await mine.getByText("Not saved: Days").waitFor();
  await goTo(mine, "Calendar and rules");
  await press(mine, "Save");
  await press(mine, "Use mine");
  await saved(mine);
  assert.match(settings(), /days = 5/);

  await mine.route("**/api/change", (route) => route.abort(), { times: 1 });
  await type(mine, "Days", "6");
  await mine.getByText("Not saved: Days").waitFor();
  assert.equal(await days.inputValue(), "6");
  await days.press("Enter");
  await saved(mine);
  assert.match(settings(), /days = 6/);
});

test("a rule that is filled in but not added is not called saved, and waits", async () => {
  const { page, settings } = await open("Requests");
  page.on("dialog", (dialog) => dialog.accept());
  await press(page, "New rule");
  await page.getByLabel("Kind").selectOption("spread");
  await type(page, "Exams", "ART & GEO; LAW");
  await goTo(page, "Schedule");
  await page.reload();
  await page.getByText("Not saved: A new rule").click();
  await desk.audit(page, "not-saved");
  await page.getByRole("link", { name: "A new rule" }).click();
  await press(page, "Add this rule");
  await saved(page);
  assert.match(settings(), /exams = \[\["ART", "GEO"\], "LAW"\]/);
});

test("asking why moves nothing, and only a move that is no worse gets a tick", async () => {
  const { page } = await open("Schedule");
  await press(page.locator(".board"), "ART");
  const target = (slot) => page.locator("button.target").nth(slot - 1);
  assert.deepEqual([await target(2).innerText(), await target(6).innerText()], ["✓ Score ±0", "! Score +3"]);
  await target(7).click();
  await page.getByText("Two exams at once with FR / SP: 3 students").waitFor();
  await target(6).click();
  await page.getByText("Score +3 (+300%)").waitFor();
  assert.equal(await figure(page, "Score"), 1);
  await press(page, "Move here");
  await page.getByText("1 exam pinned").waitFor();
  assert.equal(await figure(page, "Score"), 4);
});

test("a forbidden conflict is called so, and wins its schedule no star", async () => {
  const { page } = await open("Calendar and rules");
  await type(page, "Two exams at once", "forbid");
  await goTo(page, "Scenarios");
  await type(page, "Name of the scenario", "Sound");
  await goTo(page, "Schedule");
  await press(page.locator(".board"), "GEO");
  await page.locator("button.target").nth(4).click();
  await press(page, "Move anyway");
  await press(page, "0 Score");
  await page.getByText("✕ Forbidden").waitFor();
  await goTo(page, "Scenarios");
  assert.match(await page.getByRole("row", { name: /^Hard rules/ }).innerText(), /1\s+★ 0$/);
  assert.match(await page.getByRole("row", { name: /^Score/ }).innerText(), /^Score\s+0\s+1$/);
});

test("neither a slip in a rule, a scenario nor the sample takes the term away unasked", async () => {
  const { page, settings } = await open("Scenarios");
  await type(page, "Name of the scenario", "Early");
  const kept = settings();
  await goTo(page, "Requests");
  await press(page, "Edit GEO (9)");
  await press(page, "Remove GEO");
  await page.getByText("The term stays as it was").waitFor();
  for (const [step, button] of [
    ["Scenarios", "Open Early"],
    ["Data", "Open the sample"],
  ]) {
    await goTo(page, step);
    await press(page, button);
    await press(page.getByRole("dialog"), "Keep what I have");
  }
  assert.equal(settings(), kept);
});

test("warnings show on every step, and a student sees their own course of a group", async () => {
  const { page } = await open("Data");
  for (const step of ["Calendar and rules", "Requests", "Schedule", "Scenarios", "Publish", "Students"]) {
    await goTo(page, step);
    assert.match(await page.locator(".strip summary").innerText(), /1 warning: .*UNLISTED/);
  }
  await type(page, "Student id", "1");
  assert.match(await page.getByRole("row").last().innerText(), /SP\s+Spanish 4A/);
  await goTo(page, "Publish");
  await page
    .getByLabel("All exams")
    .getByRole("row", { name: /^SP Spanish 4A/ })
    .waitFor();
});

test("a file that would replace good data shows what it would change, and asks", async () => {
  const { page, settings } = await open("Data");
  const kept = settings();
  const dialog = page.getByRole("dialog");
  for (const [label, file, words] of [
    [
      "Export from your student system",
      fileOf("minutes.pdf", "%PDF-1.4\n\0\0"),
      "minutes.pdf cannot be used",
    ],
    ["Titles, lengths", fileOf("e2.csv", enrollments), "5 courses no longer with a title"],
    [
      "A finals.toml",
      fileOf("finals.toml", '[data]\nenrollments = "old.csv"\n[calendar]\ndays = 3'),
      "4 requests gone",
    ],
  ]) {
    await page.getByLabel(label).setInputFiles(file);
    await dialog.getByText(words).waitFor();
    await desk.audit(page, `offer-${file.name}`);
    await page.keyboard.press("Enter");
    await dialog.waitFor({ state: "detached" });
    await saved(page);
    assert.equal(settings(), kept);
  }
});
