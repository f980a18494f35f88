import { render } from "preact";
import { App } from "./App";
import { ask } from "./api";
import { Project } from "./project";
import type { State } from "./state";
import { Complaint } from "./useAttempt";

const root = document.getElementById("page") ?? document.body;

function start(state: State): void {
  const draw = (): void => render(<App project={project} />, root);
  const project = new Project(state, draw);
  addEventListener("hashchange", () => {
    draw();
    scrollTo(0, 0);
  });
  // A file that misses its target would otherwise replace the page.
  for (const type of ["dragover", "drop"] as const) {
    addEventListener(type, (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  }
  draw();
}

ask<State>("state").then(start, (error: Error) => render(<Complaint message={error.message} />, root));
