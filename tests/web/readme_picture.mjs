// Makes the README's picture. Run it after scripts/test: node tests/web/readme_picture.mjs
import { join } from "node:path";
import { campus, root, solveBriefly, withDesk } from "./harness.mjs";

await withDesk(async (desk) => {
  const page = await desk.visit(await desk.serve(campus));
  await page.setViewportSize({ width: 1360, height: 850 });
  await solveBriefly(page);
  await page.locator(".board").getByRole("button", { name: "BIO 2010" }).click();
  await page.locator(".overview button.bad").first().hover();
  await page.screenshot({ path: join(root, "docs/workbench.png") });
});
