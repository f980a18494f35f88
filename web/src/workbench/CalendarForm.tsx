import type { JSX } from "preact";
import { Section } from "../components/Section";
import { SlotGrid } from "../components/SlotGrid";
import { at, slotText } from "../words";
import { FAULT_ID, Fields, fieldsOf } from "./fields";
import type { Project } from "./project";
import { assign, listOf, scopeOf, textOf } from "./scope";
import type { Field, Settings, State } from "./state";
import { addTimeZone, useTimeZone } from "./timeZone";
import { Complaint, useAttempt } from "./useAttempt";

const DAY_MILLISECONDS = 86_400_000;
/** A file of slots stands in place of these. */
const GRID_KEYS = ["first_day", "days", "times"];

/** Forgets the clicked slots that a change of days or times has taken out of the calendar. */
function forgetLostSlots(calendar: Settings, key: string, fields: Field[]): void {
  if (!GRID_KEYS.includes(key)) return;
  const fieldNamed = (wanted: string): Field | undefined => fields.find(({ name }) => name === wanted);
  const times = listOf(calendar.times ?? fieldNamed("times")?.initial).map(textOf);
  const days = Number(calendar.days ?? fieldNamed("days")?.usual);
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
  const fields = fieldsOf(project, "calendar");
  const scope = scopeOf(project, "calendar", (table, key) => {
    forgetLostSlots(table, key, fields);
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
          <Fields
            scope={scopeOf(project)}
            fields={fieldsOf(project, "")}
            extras={{ title: { wide: true } }}
          />
          <Fields
            scope={scope}
            fields={fields.filter(({ name }) => !scope.values.slots || !GRID_KEYS.includes(name))}
            extras={{
              time_zone: { suggestions: "time-zones" },
              times: { hint: "Type a time, such as 16:30, and press Enter." },
            }}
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
