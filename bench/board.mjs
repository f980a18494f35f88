// Times the workbench's page at an address, in Chromium at 1366 × 800, and prints the milliseconds as JSON.
import { withDesk } from "../tests/web/harness.mjs";

const [address, ...exams] = process.argv.slice(2);
const LOADS = 5;

/** Runs in the page: the time at which the frame with this element has been painted. */
function whenPainted(selector) {
  return new Promise((done) => {
    const look = () =>
      document.querySelector(selector)
        ? setTimeout(() => done(performance.now()))
        : requestAnimationFrame(look);
    requestAnimationFrame(look);
  });
}

await withDesk(async (desk) => {
  const page = await desk.browser.newPage({ viewport: { width: 1366, height: 800 } });
  await page.addInitScript(
    `window.whenPainted = ${whenPainted}; window.drawn = whenPainted(".board .chip");`,
  );
  const times = { loads: [], picks: [] };
  for (let load = 0; load < LOADS; load++) {
    await page.goto(address);
    times.loads.push(await page.evaluate(() => window.drawn));
  }
  for (const exam of exams) {
    await page.getByLabel("Find an exam").fill(exam);
    times.picks.push(
      await page.getByLabel("Find an exam").evaluate(async (input) => {
        const start = performance.now();
        input.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
        return (await window.whenPainted("button.target")) - start;
      }),
    );
    await page.getByLabel("Put the exam down").click();
  }
  console.log(JSON.stringify(times));
});
