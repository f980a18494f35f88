import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileOf, goTo, press, saved, withDesk } from "./harness.mjs";

const settings = `[data]
enrollments = "enrollments.csv"
[[rule]]
type = "only_in"
exams = ["ART"]
slots = [9]
weight = 20
`;

test("a plain repair leaves a wish unmet, and the offer beside it meets it", () =>
  withDesk(async (desk) => {
    mkdirSync(join(desk.folder, "term"));
    writeFileSync(join(desk.folder, "term/enrollments.csv"), "student,exam\n1,ART\n2,LAW\n");
    writeFileSync(join(desk.folder, "term/finals.toml"), settings);
    const page = await desk.visit(await desk.serve("term"));
    await goTo(page, "Data");
    await page.getByLabel("An existing schedule").setInputFiles(fileOf("s.csv", "exam,slot\nART,1\nLAW,2\n"));
    await saved(page);
    await goTo(page, "Schedule");
    await press(page, "Repair around the pins");
    await page.getByText("The repair moved 0 exams").waitFor();

    await goTo(page, "Requests");
    await page.getByText("gains over 10 points").waitFor();
    await desk.audit(page, "unmet-wish");
    await press(page, "Let wishes move exams");
    await page.getByText("The repair moved 1 exam.").waitFor();
    await goTo(page, "Requests");
    assert.equal(await page.locator(".request .badge").innerText(), "✓ Met");
  }));
