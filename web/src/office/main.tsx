import { type JSX, render } from "preact";
import { ask } from "../workbench/api";
import { Project } from "../workbench/project";
import type { State } from "../workbench/state";
import type { TermStatus } from "./answers";
import { Frame } from "./Frame";
import { ReaderPage } from "./ReaderPage";
import { SchedulerPage } from "./SchedulerPage";
import { TermsPage } from "./TermsPage";
import "./office.css";

let page = (): JSX.Element | null => null;
const draw = (): void => render(page(), document.getElementById("page") ?? document.body);

/** The server has one page for all, and what it shows goes by the address and the user's role. */
async function pageHere(): Promise<() => JSX.Element> {
  const script = document.querySelector("script")?.src ?? location.href;
  if (location.pathname === new URL(".", script).pathname) return () => <TermsPage />;
  const status = await ask<TermStatus>("office/status");
  if (status.me.role !== "scheduler") return () => <ReaderPage />;
  const project = new Project(await ask<State>("state"), draw);
  return () => <SchedulerPage project={project} first={status} />;
}

void pageHere()
  .catch((error: Error) => () => (
    <Frame title="Final exams" nav={<a href="../../">All terms</a>} trouble={error.message} />
  ))
  .then((found) => {
    page = found;
    draw();
  });
addEventListener("hashchange", () => {
  draw();
  scrollTo(0, 0);
});
// A file that misses its target would otherwise replace the page.
for (const type of ["dragover", "drop"] as const) {
  addEventListener(type, (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
}
