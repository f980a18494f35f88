import type { JSX } from "preact";
import { Section } from "../components/Section";
import { counted } from "../words";
import { CalendarForm } from "./CalendarForm";
import { EntryForm, type EntryKind, NewEntryForm, startEntry } from "./EntryForms";
import { Fields, TextField, tidyBy } from "./fields";
import type { Project } from "./project";
import { freshRule } from "./requests/ruleKind";
import { scopeOf } from "./scope";
import type { State } from "./state";

function Policies({ project }: { project: Project }): JSX.Element {
  const { forms } = project.state;
  const kind: EntryKind = {
    list: "window",
    noun: "policy",
    fresh: forms.newWindow,
    fields: (scope) => <Fields scope={scope} fields={forms.window} />,
    tidy: tidyBy(forms.window),
  };
  return (
    <>
      {project.entries.window.map((entry) => (
        <EntryForm key={entry.key} project={project} kind={kind} entry={entry} />
      ))}
      <NewEntryForm project={project} kind={kind} />
      <button type="button" onClick={() => startEntry(project, kind)}>
        New policy
      </button>
    </>
  );
}

function Weights({ project }: { project: Project }): JSX.Element {
  const scope = scopeOf(project, "weights");
  const { weights, finerWeights } = project.state.forms;
  return (
    <Section
      title="Weights"
      lead="What one case costs, for one student. The solver makes the total as small as it can. Type forbid for a case that must never happen."
    >
      <div class="fields">
        <Fields scope={scope} fields={weights} />
      </div>
      <details open={finerWeights.some(({ name }) => scope.values[name])}>
        <summary>Finer weights</summary>
        <div class="fields">
          <Fields scope={scope} fields={finerWeights} />
        </div>
      </details>
    </Section>
  );
}

export function SettingsStep({ project, sound }: { project: Project; sound: State }): JSX.Element {
  const { forms } = project.state;
  const frontLoad = scopeOf(project, "front_load");
  const capacity = scopeOf(project, "capacity");
  const early = Object.keys(frontLoad.values).length > 0;
  const newRule = (): void => {
    location.hash = "requests";
    startEntry(project, freshRule(forms));
  };
  return (
    <>
      <CalendarForm project={project} sound={sound} />
      <Weights project={project} />
      <Section title="Large exams and seats" lead="These are hard rules. Leave a field empty to do without.">
        <div class="fields">
          <TextField
            scope={frontLoad}
            name="size_cutoff"
            label="Exams larger than"
            usual={early ? `${forms.frontLoad.size_cutoff}` : "Off"}
            hint="students"
          />
          <TextField
            scope={frontLoad}
            name="slot_cutoff"
            label="Come before slot"
            usual={early ? `${forms.frontLoad.slot_cutoff}` : "Off"}
            hint="to leave time for marking"
          />
          <TextField scope={capacity} name="seats_per_slot" label="Seats in a slot" usual="No limit" />
          <TextField scope={capacity} name="seats_per_day" label="Seats in a day" usual="No limit" />
        </div>
      </Section>
      {scopeOf(project, "data").values.rooms && (
        <Section title="Rooms" lead="How exams may be split and put together, and what that costs.">
          <div class="fields">
            <Fields scope={scopeOf(project, "rooms")} fields={forms.rooms} />
          </div>
        </Section>
      )}
      <Section
        title="Relief policies"
        lead="Such as three exams in 24 hours. The solver avoids these cases, and plans make-ups for those that remain."
      >
        <Policies project={project} />
        {project.state.settings.window && (
          <div class="fields">
            <Fields scope={scopeOf(project, "make_ups")} fields={forms.makeUps} />
          </div>
        )}
      </Section>
      <Section
        title="Rules for certain exams"
        lead={`These are listed under Requests: ${counted(sound.requests.length, "rule")} so far.`}
      >
        <button type="button" onClick={newRule}>
          New rule
        </button>
      </Section>
      <a class="button primary" href="#requests">
        Next: requests
      </a>
    </>
  );
}
