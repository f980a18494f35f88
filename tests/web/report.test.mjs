import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { campus, figure, withDesk } from "./harness.mjs";

const reportOf = (desk, out) => desk.visit(`file://${join(desk.folder, out, "report.html")}`);
const summaryOf = (desk, out) => JSON.parse(readFileSync(join(desk.folder, out, "summary.json")));

async function checkReports(desk, name, term, study) {
  desk.run("solve", term, "--iterations", 1_000_000, "--out", "best");
  desk.run("solve", term, "--iterations", 10_000, "--out", "hasty");
  const page = await reportOf(desk, "best");
  assert.equal(await figure(page, "Score"), summaryOf(desk, "best").score);
  assert.equal(await figure(page, "Back to back"), summaryOf(desk, "best").events_all.back_to_back);
  assert.equal(await page.locator(".chart svg").count(), 2);
  await desk.audit(page, `${name}-report`);

  desk.run("compare", term, "best", "hasty", "--out", "both");
  const both = await reportOf(desk, "both");
  assert.match(
    await both
      .getByRole("row", { name: /^Score/ })
      .getByRole("cell")
      .nth(1)
      .innerText(),
    /★/,
  );
  await desk.audit(both, `${name}-comparison`);

  desk.run(
    "sweep",
    term,
    ...study.flatMap((factor) => ["--vary", factor]),
    "--iterations",
    100_000,
    "--explain",
    "common_score",
  );
  const sweep = await reportOf(desk, "sweep");
  assert.equal(await sweep.locator(".chart > svg").count(), 3);
  await desk.audit(sweep, `${name}-sweep`);
  return { page, sweep };
}

test("the sample's reports show its figures, and can be searched, sorted and printed", () =>
  withDesk(async (desk) => {
    const { page, sweep } = await checkReports(desk, "sample", campus, [
      "calendar.days=4..7",
      "weights.triple=3,10,30",
      "calendar.exclude=[],[3],[3,4]",
    ]);
    const exams = page.getByLabel("All exams, as a table").locator("tbody tr");
    await page.getByLabel("Find an exam").fill("cell 2010");
    await exams.nth(1).waitFor({ state: "detached" });
    assert.match(await exams.innerText(), /^BIO 2010/);
    await page.getByLabel("Find an exam").fill("");
    await page.pdf({ path: process.env.FINALS_PICTURES && join(process.env.FINALS_PICTURES, "report.pdf") });
    assert.equal(await exams.count(), 70);

    const runs = sweep.getByLabel("All runs, as a table");
    await runs.getByRole("button", { name: "Common score" }).click();
    await runs.locator('[aria-sort="ascending"]').waitFor();
    const scores = (await runs.locator("tbody td:nth-child(5)").allInnerTexts()).map((text) =>
      Number(text.replaceAll(",", "")),
    );
    assert.deepEqual(
      scores,
      [...scores].sort((a, b) => a - b),
    );
  }));

test("a large term's reports fit the page", () =>
  withDesk((desk) =>
    checkReports(desk, "large", desk.largeTerm("--exams", 544), [
      "calendar.max_used_slots=21..24",
      "front_load.slot_cutoff=20,23",
    ]),
  ));

test("names stay text in the report and the workbench", () =>
  withDesk(async (desk) => {
    const names = ["</script><script>alert(1)</script>", "<img src=x onerror=alert(1)>", "<!--", "=1+1"];
    writeFileSync(
      join(desk.folder, "term.csv"),
      `student,exam\n${names.map((name) => `s,${name}\n`).join("")}`,
    );
    const title = ["--set", `title=${names[1]}`];
    desk.run("solve", "term.csv", ...title, "--iterations", 1000);
    const bench = await desk.visit(`${await desk.serve("term.csv", ...title)}#data`);
    await bench.getByLabel("An existing schedule").setInputFiles(join(desk.folder, "out/schedule.csv"));
    await bench.getByRole("link", { name: "Schedule", exact: true }).click();
    for (const page of [await reportOf(desk, "out"), bench]) {
      await page.locator(".calendar").waitFor();
      assert.deepEqual((await page.locator(".calendar .chip").allInnerTexts()).sort(), [...names].sort());
      assert.equal(await page.locator("h1").innerText(), names[1]);
    }
  }));
