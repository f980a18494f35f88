import type { JSX } from "preact";
import { Section } from "../components/Section";
import { SlotGrid } from "../components/SlotGrid";
import type { Slot, Term } from "../types";
import { at, slotText } from "../words";
import { FAULT_ID, ListField, TextField } from "./fields";
import type { Project } from "./project";
import { assign, listOf, scopeOf, tableOf, textOf } from "./scope";
import type { Forms, Settings } from "./state";
import { Complaint, useAttempt } from "./useAttempt";

const DAY_MILLISECONDS = 86_400_000;

/** With its end where another slot starts with it. */
function slotName(slot: Slot, slots: Slot[]): string {
  const shared = slots.some(
    (other) => other !== slot && other.date === slot.date && other.start === slot.start,
  );
  return `${slot.date} ${slot.start}${shared ? `-${slot.end}` : ""}`;
}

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

export function CalendarForm({ project, term }: { project: Project; term: Term | null }): JSX.Element {
  const usual = project.state.forms.calendar;
  const scope = scopeOf(project, "calendar", undefined, (table, key) => forgetLostSlots(table, key, usual));
  const [attempt, complaint] = useAttempt();
  const slots = term?.slots ?? [];
  const toggle = (index: number): Promise<void> =>
    project.editSettings((settings) => {
      // An earlier click may have landed since this one was made.
      const latest = project.state.term?.slots ?? slots;
      settings.calendar ??= {};
      assign(
        tableOf(settings.calendar),
        "exclude",
        latest
          .filter((slot, other) => slot.closed !== (other === index))
          .map((slot) => slotName(slot, latest)),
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
          <TextField scope={scope} name="max_used_slots" label="Most slots to use" usual="All" />
          <TextField
            scope={scope}
            name="time_zone"
            label="Time zone"
            usual="Local time"
            suggestions="time-zones"
            hint="For the calendar file"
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
