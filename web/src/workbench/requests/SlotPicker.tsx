import type { JSX } from "preact";
import { slotRows } from "../../components/SlotGrid";
import type { Slot } from "../../types";
import { at, dayText, slotText } from "../../words";
import { walkWithArrows } from "../arrows";
import { listOf, type Scope, textOf } from "../scope";
import { useAttempt } from "../useAttempt";
import { SlotPhrases } from "./slotPhrases";

interface Props {
  scope: Scope;
  slots: Slot[];
  names: string[];
  /** The slots that the saved rule names. */
  meant?: number[];
}

/** The calendar with a column for each day. A click on a slot, a day or a time picks it. */
export function SlotPicker({ scope, slots, names, meant = [] }: Props): JSX.Element {
  const [attempt, complaint] = useAttempt();
  const words = new SlotPhrases(slots, names);
  const picked = new Set([
    ...meant,
    ...listOf(scope.values.slots).flatMap((one) => words.slotsOf(textOf(one))),
  ]);
  const { starts, rows: days } = slotRows(slots);
  const button = (group: (number | null)[], label: string, text: string, isFirst = false): JSX.Element => {
    const own = group.filter((slot) => slot !== null);
    const toggle = () =>
      scope.set("slots", (present) => words.toggled(listOf(present).map(textOf), own, meant));
    return (
      <button
        type="button"
        aria-label={label}
        aria-pressed={own.every((slot) => picked.has(slot))}
        tabIndex={isFirst ? 0 : -1}
        onKeyDown={(event) => walkWithArrows(event, "button")}
        onClick={() => attempt(toggle())}
      >
        {text}
      </button>
    );
  };
  return (
    <div class="slot-picker">
      <table aria-label="Pick on the calendar">
        <tbody>
          <tr>
            <td />
            {days.map((day, index) => {
              const text = dayText(at(slots, day.find((slot) => slot !== null) ?? 0));
              return <th scope="col">{button(day, `${text}, all day`, text, index === 0)}</th>;
            })}
          </tr>
          {starts.map((start, place) => (
            <tr>
              <th scope="row">
                {button(
                  days.map((day) => at(day, place)),
                  `${start}, every day`,
                  start,
                )}
              </th>
              {days.map((day) => {
                const slot = at(day, place);
                if (slot === null) return <td />;
                return (
                  <td class={at(slots, slot).closed ? "closed" : ""}>
                    {button([slot], slotText(at(slots, slot)), picked.has(slot) ? "✓" : "")}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
      {complaint}
    </div>
  );
}
