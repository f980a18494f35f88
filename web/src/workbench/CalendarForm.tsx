import type { JSX } from "preact";
import { Section } from "../components/Section";
import { SlotGrid } from "../components/SlotGrid";
import { at, slotText } from "../words";
import { ChoiceField, FAULT_ID, ListField, TextField } from "./fields";
import type { Project } from "./project";
import { assign, listOf, scopeOf, textOf } from "./scope";
import type { Forms, Settings, State } from "./state";
import { addTimeZone, useTimeZone } from "./timeZone";
import { Complaint, useAttempt } from "./useAttempt";

const DAY_MILLISECONDS = 86_400_000;

/** Forgets the clicked slots that a change of days or times has taken out of the calendar. */
function forgetLostSlots(calendar: Settings, key: string, usual: Forms["calendar"]): void {
  if (!["first_day", "days", "times"].includes(key)) return;
  const times = listOf(calendar.times ?? usual.times).map(textOf);
  const days = Number(calendar.days ?? usual.days);
  const plainTimes = times.every((time) => /^\d\d:\d\d$/.test(time));
  const kept = listOf(calendar.exclude).filter((entry) => {
    const [, dayNumber, date, start = ""] =
      /^(?:Day (\d+)|(\d{4}-\d\d-\d\d)) (\d\d:\d\d)$/.exec(textOf(entry)) ?? [];
    const day = date
      ? (Date.parse(date) - Date.parse(textOf(calendar.first_day))) / DAY_MILLISECONDS
      : Number(dayNumber) - 1;
    return !start || (day >= 0 && !(day >= days) && (!plainTimes || times.includes(start)));
  });
  assign(calendar, "exclude", kept);
}

export function CalendarForm({ project, sound }: { project: Project; sound: State }): JSX.Element {
  const { term } = sound;
  const usual = project.state.forms.calendar;
  const scope = scopeOf(project, "calendar", (table, key) => {
    forgetLostSlots(table, key, usual);
    addTimeZone(table, key);
  });
  useTimeZone(project);
  const [attempt, complaint] = useAttempt();
  const slots = term?.slots ?? [];
  const toggle = (index: number): Promise<void> =>
    scope.set("exclude", () => {
      // An earlier click may have landed since this one was made.
      const latest = project.state.term ? project.state : sound;
      return latest.slotNames.filter(
        (name, slot) => latest.term?.slots[slot]?.closed !== (name === sound.slotNames[index]),
      );
    });
  const cell = (index: number): JSX.Element => {
    const slot = at(slots, index);
    return (
      <button
        type="button"
        role="switch"
        aria-checked={!slot.closed}
        aria-label={slotText(slot)}
        onClick={() => attempt(toggle(index))}
      >
        <span class="quiet">{index + 1}</span> {slot.closed ? "✕ Closed" : "✓ Open"}
      </button>
    );
  };
  const excludeFault = scope.faultAt("exclude");
  return (
    <Section title="Calendar" lead="Click a slot to close it or open it.">
      <div class="columns">
        <div class="fields">
          <TextField scope={scopeOf(project)} name="title" label="Title" usual="Such as Spring 2027" wide />
          {!scope.values.slots && (
            <>
              <TextField scope={scope} name="first_day" label="First day" date hint="Or days are numbered" />
              <TextField
                scope={scope}
                name="days"
                label="Days"
                usual={`${usual.days}`}
                hint="Weekends included"
              />
              <ListField
                scope={scope}
                name="times"
                label="Start times"
                initial={usual.times}
                hint="Type a time, such as 16:30, and press Enter."
              />
            </>
          )}
          <TextField scope={scope} name="minutes" label="Minutes in a slot" usual={`${usual.minutes}`} />
          <ChoiceField
            scope={scope}
            name="check_length"
            label="An exam that is too long"
            choices={{ "": "Cannot go there", false: "Is cut short" }}
          />
          <TextField scope={scope} name="max_used_slots" label="Most slots to use" usual="All" />
          <TextField
            scope={scope}
            name="time_zone"
            label="Time zone"
            usual="Local time"
            suggestions="time-zones"
            hint="Where the exams are held, for calendar files"
          />
          <datalist id="time-zones">
            {Intl.supportedValuesOf("timeZone").map((zone) => (
              <option value={zone} />
            ))}
          </datalist>
        </div>
        <div>
          {term && <SlotGrid label="Open and closed slots" kind="switches" slots={slots} cell={cell} />}
          {complaint}
          {excludeFault && <Complaint message={excludeFault} id={FAULT_ID} />}
          {scope.values.exclude && (
            <button type="button" class="link" onClick={() => attempt(scope.set("exclude", []))}>
              Open all slots
            </button>
          )}
        </div>
      </div>
    </Section>
  );
}
