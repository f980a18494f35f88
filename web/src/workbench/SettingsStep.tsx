import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { Section } from "../components/Section";
import { CalendarForm } from "./CalendarForm";
import { ChoiceField, Fields, TextField, tidyBy } from "./fields";
import type { Project } from "./project";
import { type Scope, scopeOf, textOf } from "./scope";
import type { Field, Forms, Settings } from "./state";
import { TableList } from "./TableList";

const suggestions = { exams: "exam-names", slots: "slot-names" };

function fieldsOfRule({ ruleKinds }: Forms, rule: Settings): Field[] {
  const letters = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, "");
  const kind = ruleKinds.find(({ name }) => letters(name) === letters(textOf(rule.type))) ?? ruleKinds[0];
  return kind?.fields ?? [];
}

function Rules({ project }: { project: Project }): JSX.Element {
  const { forms } = project.state;
  const kinds = Object.fromEntries(forms.ruleKinds.map(({ name, title }) => [name, title]));
  const tidy = (rule: Settings, key: string): void => {
    const fields = fieldsOfRule(forms, rule);
    tidyBy(fields)(rule, key);
    if (key !== "type") return;
    for (const other of Object.keys(rule)) {
      if (other !== "type" && !fields.some(({ name }) => name === other)) delete rule[other];
    }
  };
  const form = (scope: Scope): JSX.Element => (
    <>
      <ChoiceField scope={scope} name="type" label="Kind" choices={kinds} />
      <Fields scope={scope} fields={fieldsOfRule(forms, scope.values)} suggestions={suggestions} />
    </>
  );
  const fresh = { type: forms.ruleKinds[0]?.name ?? "" };
  return <TableList project={project} name="rule" noun="rule" fresh={fresh} fields={form} tidy={tidy} />;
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

export function SettingsStep({ project }: { project: Project }): JSX.Element {
  // While a setting has a fault, the forms go on with the term as it last was.
  const last = useRef(project.state.term);
  last.current = project.state.term ?? last.current;
  const term = last.current;
  const { forms } = project.state;
  const frontLoad = scopeOf(project, "front_load");
  const capacity = scopeOf(project, "capacity");
  const early = Object.keys(frontLoad.values).length > 0;
  const slotNames = (["weekday", "start", "date"] as const).flatMap(
    (part) => term?.slots.map((slot) => slot[part]) ?? [],
  );
  return (
    <>
      <CalendarForm project={project} term={term} />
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
        <TableList
          project={project}
          name="window"
          noun="policy"
          fresh={forms.newWindow}
          fields={(scope) => <Fields scope={scope} fields={forms.window} />}
          tidy={tidyBy(forms.window)}
        />
        {project.state.settings.window && (
          <div class="fields">
            <Fields scope={scopeOf(project, "make_ups")} fields={forms.makeUps} />
          </div>
        )}
      </Section>
      <Section
        title="Rules for certain exams"
        lead="For many requests, or for people who are away, add a spreadsheet under Data."
      >
        <Rules project={project} />
        <datalist id="slot-names">
          {[...new Set(["am", "pm", ...slotNames])].filter(Boolean).map((name) => (
            <option value={name} />
          ))}
        </datalist>
        <datalist id="exam-names">
          {term?.exams.map(({ name, title }) => (
            <option value={name.split(" / ")[0]}>{title}</option>
          ))}
        </datalist>
      </Section>
      <a class="button primary" href="#schedule">
        Next: schedule
      </a>
    </>
  );
}
