import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { Section } from "../components/Section";
import { eventNames } from "../words";
import { CalendarForm } from "./CalendarForm";
import { ChoiceField, ListField, TextField } from "./fields";
import type { Project } from "./project";
import { type Scope, scopeOf, textOf } from "./scope";
import type { Settings } from "./state";
import { TableList } from "./TableList";

const usualWeights = {
  conflict: "1000",
  triple: "10",
  three_in_four: "5",
  back_to_back: "1",
  two_in_three: "0.5",
};
const splitWeights = {
  triple_same_day: "Three in a row, on one day",
  triple_overnight: "Three in a row, overnight",
  back_to_back_same_day: "Back to back, on one day",
  back_to_back_overnight: "Back to back, overnight",
};
const ruleTypes = {
  only_in: "Only in certain slots",
  not_in: "Not in certain slots",
  same_slot: "All in the same slot",
  different_slots: "All in different slots",
  in_order: "In this order",
  consecutive: "One right after the other",
  min_gap: "Some slots apart",
};
const makeUps = {
  none: "No make-up",
  largest: "The largest exam",
  middle: "The middle exam",
  last: "The last exam",
};
const extents = ["hours", "days", "slots"];

const takesSlots = (rule: Settings): boolean => ["only_in", "not_in"].includes(textOf(rule.type));

function tidyRule(rule: Settings, key: string): void {
  if (key !== "type") return;
  if (!takesSlots(rule)) delete rule.slots;
  if (rule.type === "min_gap") rule.gap ??= "2";
  else delete rule.gap;
}

function tidyWindow(window: Settings, key: string): void {
  if (!extents.includes(key) || !window[key]) return;
  for (const other of extents) if (other !== key) delete window[other];
  if (key !== "hours") delete window.measure;
}

function ruleFields(scope: Scope): JSX.Element {
  return (
    <>
      <ChoiceField scope={scope} name="type" label="Kind" choices={ruleTypes} />
      <ListField
        scope={scope}
        name="exams"
        label="Exams"
        suggestions="exam-names"
        usual="A name, or LAW * for many"
      />
      {takesSlots(scope.values) && (
        <ListField
          scope={scope}
          name="slots"
          label="Slots"
          suggestions="slot-names"
          usual="Thu, 09:00, a date or a number"
        />
      )}
      {scope.values.type === "min_gap" && (
        <TextField scope={scope} name="gap" label="Slots apart, at least" />
      )}
      <TextField
        scope={scope}
        name="weight"
        label="Weight"
        usual="A hard rule"
        hint="A weight makes it a wish."
      />
    </>
  );
}

function windowFields(scope: Scope): JSX.Element {
  return (
    <>
      <TextField scope={scope} name="exams" label="So many exams" />
      <TextField scope={scope} name="hours" label="Within hours" />
      <TextField scope={scope} name="days" label="Or within days" />
      <TextField scope={scope} name="slots" label="Or within slots" />
      {scope.values.hours && (
        <ChoiceField
          scope={scope}
          name="measure"
          label="From the first start to"
          choices={{ start_to_end: "the last end", start_to_start: "the last start" }}
        />
      )}
      <TextField scope={scope} name="weight" label="Weight" usual="0: only counted" />
      <ChoiceField scope={scope} name="make_up" label="Make-up for" choices={makeUps} />
    </>
  );
}

function Weights({ project }: { project: Project }): JSX.Element {
  const scope = scopeOf(project, "weights");
  const finer = [...Object.keys(splitWeights), "gap", "overlap"].some((key) => scope.values[key]);
  return (
    <Section
      title="Weights"
      lead="What one case costs, for one student. The solver makes the total as small as it can."
    >
      <div class="fields">
        {Object.entries(usualWeights).map(([name, usual]) => (
          <TextField
            scope={scope}
            name={name}
            label={eventNames[name] ?? name}
            usual={usual}
            hint={name === "conflict" ? "Or type: forbid" : ""}
          />
        ))}
      </div>
      <details open={finer}>
        <summary>Finer weights</summary>
        <div class="fields">
          {Object.entries(splitWeights).map(([name, label]) => (
            <TextField scope={scope} name={name} label={label} usual="As above" />
          ))}
          <ChoiceField
            scope={scope}
            name="overlap"
            label="Pairs inside a group of three"
            choices={{ once: "Do not count again", all: "Count too" }}
          />
          <ListField scope={scope} name="gap" label="Pairs 1, 2, 3 … slots apart" usual="None" />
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
            usual={early ? "300" : "Off"}
            hint="students"
          />
          <TextField
            scope={frontLoad}
            name="slot_cutoff"
            label="Come before slot"
            usual={early ? "23" : "Off"}
            hint="to leave time for marking"
          />
          <TextField scope={capacity} name="seats_per_slot" label="Seats in a slot" usual="No limit" />
          <TextField scope={capacity} name="seats_per_day" label="Seats in a day" usual="No limit" />
        </div>
      </Section>
      <Section
        title="Relief policies"
        lead="Such as three exams in 24 hours. The solver avoids these cases, and plans make-ups for those that remain."
      >
        <TableList
          project={project}
          name="window"
          noun="policy"
          fresh={{ exams: "3", hours: "24", weight: "10", make_up: "largest" }}
          fields={windowFields}
          tidy={tidyWindow}
        />
      </Section>
      <Section title="Rules for certain exams">
        <TableList
          project={project}
          name="rule"
          noun="rule"
          fresh={{ type: "only_in" }}
          fields={ruleFields}
          tidy={tidyRule}
        />
        <datalist id="slot-names">
          {[...new Set(slotNames)].filter(Boolean).map((name) => (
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
