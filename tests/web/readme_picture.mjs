// Makes the README's picture. Run it after scripts/test: node tests/web/readme_picture.mjs
import { join } from "node:path";
import { press, root, type, withDesk } from "./harness.mjs";

await withDesk(async (desk) => {
  desk.run("generate", "--students", 9000, "--exams", 800, "--rooms", 70, "--out", "term");
  const page = await desk.visit(await desk.serve("term"));
  await press(page, "Make a schedule");
  await page.locator(".board").waitFor({ timeout: 60_000 });
  await type(page, "Find an exam", "BIO 4");
  await page.locator(".target:focus").waitFor();
  for (const target of await page.locator("button.target.bad").all()) {
    await target.click();
    await page.getByText("To free this slot").waitFor();
    if ((await page.locator(".way").count()) > 1) break;
  }
  await page.screenshot({ path: join(root, "docs/workbench.png") });
});
