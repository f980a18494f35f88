import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { Section } from "../components/Section";
import { DataStep } from "./DataStep";
import { FAULT_ID } from "./fields";
import { PublishStep } from "./PublishStep";
import type { Project } from "./project";
import { ScenariosStep } from "./ScenariosStep";
import { ScheduleStep } from "./ScheduleStep";
import { SettingsStep } from "./SettingsStep";
import { StudentStep } from "./StudentStep";
import { textOf } from "./scope";
import type { State } from "./state";
import { useAttempt } from "./useAttempt";

const steps = {
  data: "Data",
  calendar: "Calendar and rules",
  schedule: "Schedule",
  scenarios: "Scenarios",
  publish: "Publish",
  students: "Students",
};
type Step = keyof typeof steps;

/** The step that the project needs next. */
function nextStep({ fault, term }: State): Step {
  if (term) return "schedule";
  return fault?.path && !fault.path.startsWith("data") ? "calendar" : "data";
}

function Content({ project, step }: { project: Project; step: Step }): JSX.Element {
  const { settings, term, view, scenarios } = project.state;
  if (step === "data") return <DataStep project={project} />;
  if (step === "calendar" && settings.data) return <SettingsStep project={project} />;
  if (step === "schedule" && term) return <ScheduleStep project={project} />;
  if (step === "scenarios" && (view || scenarios.length > 0)) return <ScenariosStep project={project} />;
  if (step === "publish" && view) return <PublishStep view={view} />;
  if (step === "students" && view) return <StudentStep view={view} />;
  const needed = nextStep(project.state);
  return (
    <Section
      title={steps[step]}
      lead={term ? "There is no schedule yet." : "An earlier step is not finished."}
    >
      <a class="button primary" href={`#${needed}`}>
        Go to {steps[needed]}
      </a>
    </Section>
  );
}

function History({
  project,
  travel,
}: {
  project: Project;
  travel: (way: "undo" | "redo") => void;
}): JSX.Element {
  useEffect(() => {
    const shortcut = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      if (
        !(event.ctrlKey || event.metaKey) ||
        !["z", "y"].includes(key) ||
        event.target instanceof HTMLInputElement
      )
        return;
      event.preventDefault();
      travel(key === "y" || event.shiftKey ? "redo" : "undo");
    };
    addEventListener("keydown", shortcut);
    return () => removeEventListener("keydown", shortcut);
  }, []);
  const button = (way: "undo" | "redo", text: string): JSX.Element => (
    <button
      type="button"
      disabled={!project.state[way] || project.solving}
      title={`${text}: ${project.state[way] ?? "nothing"}`}
      onClick={() => travel(way)}
    >
      {text}
    </button>
  );
  return (
    <div class="row apart">
      <span class="saved" title={project.state.folder}>
        {project.trouble
          ? "Offline"
          : project.unsaved > 0
            ? "Saving…"
            : project.solving
              ? "Solving…"
              : "Saved"}
      </span>
      {button("undo", "Undo")}
      {button("redo", "Redo")}
    </div>
  );
}

export function App({ project }: { project: Project }): JSX.Element {
  const { state } = project;
  const [first] = useState(nextStep(state));
  const step = Object.hasOwn(steps, location.hash.slice(1)) ? (location.hash.slice(1) as Step) : first;
  const [attempt, complaint] = useAttempt();
  // A fault shows at the top only where no field on the screen shows it.
  const [isShown, setShown] = useState(true);
  useLayoutEffect(() => setShown(document.getElementById(FAULT_ID) !== null));
  const title = textOf(state.settings.title) || "Final exams";
  useEffect(() => {
    document.title = `${steps[step]} · ${title}`;
  }, [step, title]);
  return (
    <>
      <header class="top">
        <span class="brand">finals</span>
        <h1>{title}</h1>
        <nav aria-label="Steps">
          {Object.entries(steps).map(([key, text]) => (
            <a href={`#${key}`} aria-current={key === step ? "page" : undefined}>
              {text}
            </a>
          ))}
        </nav>
        <History project={project} travel={(way) => attempt(project.edit(way))} />
      </header>
      <main class={step === "schedule" && state.view ? "bench full" : "bench"}>
        {complaint}
        {project.trouble && (
          <p class="notice bad" role="alert">
            {project.trouble}
          </p>
        )}
        {state.fault && !isShown && (
          <p class="notice bad" role="alert">
            {state.fault.message}
          </p>
        )}
        <Content project={project} step={step} />
      </main>
    </>
  );
}
