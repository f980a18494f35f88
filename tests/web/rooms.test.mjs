import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { figure, goTo, press, saved, withDesk } from "./harness.mjs";

const rooms = "room,seats,unavailable\n<b>Gym</b>,40,2\nAnnex,25,\nStudio,10,\n";

function writeTerm({ folder }) {
  const rows = Object.entries({ ART: 8, LAW: 38 }).flatMap(([exam, size]) =>
    Array.from({ length: size }, (_, student) => `${exam}${student},${exam}`),
  );
  mkdirSync(join(folder, "term"));
  writeFileSync(join(folder, "term/enrollments.csv"), ["student,exam", ...rows].join("\n"));
  writeFileSync(
    join(folder, "term/finals.toml"),
    '[data]\nenrollments = "enrollments.csv"\n[calendar]\ndays = 1',
  );
}

const upload = async (page, label, name, text) => {
  await page.getByLabel(label).setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
  await saved(page);
};

test("rooms are dropped in, tried, changed, pinned and charted", () =>
  withDesk(async (desk) => {
    writeTerm(desk);
    const page = await desk.visit(await desk.serve("term"));
    await goTo(page, "Data");
    await upload(page, "An existing schedule", "times.csv", "exam,slot\nART,1\nLAW,1\n");
    await upload(page, "Each room and its seats", "rooms.csv", rooms);
    await goTo(page, "Calendar and rules");
    await page.getByLabel("Exams may share a room").selectOption("never");
    await saved(page);

    await goTo(page, "Schedule");
    const panel = page.getByRole("complementary");
    await press(page.locator(".board"), "LAW");
    await panel.getByText("Rooms: <b>Gym</b>").waitFor();
    await page.locator(".board .slot").nth(1).getByText("no room").waitFor();
    await press(panel, "Change rooms");
    await panel.getByRole("checkbox", { name: /Annex.*25 free/ }).check();
    await desk.audit(page, "choosing-rooms");
    await press(panel, "Use these rooms");
    await panel.getByText("Rooms (pinned): <b>Gym</b>, Annex").waitFor();
    assert.equal(await figure(page, "Points for rooms"), 10);
    await press(panel, "Unpin rooms");
    await press(page, "Choose rooms anew");
    await panel.getByText("Rooms: <b>Gym</b>", { exact: true }).waitFor();
    assert.equal(await figure(page, "Points for rooms"), 0);

    await goTo(page, "Publish");
    const gym = page.getByLabel("Rooms by slot").getByRole("row", { name: /Gym/ }).getByRole("cell");
    assert.match(await gym.nth(0).innerText(), /^38\s+LAW$/);
    assert.equal(await gym.nth(1).getAttribute("title"), "Closed");
    await desk.audit(page, "room-chart");
  }));
