import type { JSX } from "preact";
import { at, slotText } from "../../words";
import { walkWithArrows } from "../arrows";
import { verdictText } from "./outcome";
import type { Selection } from "./selection";

/** Says what moving the picked exam to a slot would do. A click asks why, and only Enter moves it. */
export function TargetButton({ selection, slot }: { selection: Selection; slot: number }): JSX.Element {
  const { view, exam, outcomes, held } = selection;
  const outcome = outcomes?.[slot];
  if (exam === null || !outcome) return <div class="target" />;
  const isHere = view.schedule[exam] === slot;
  const words = verdictText(outcome, isHere);
  const onKey = (event: KeyboardEvent): void => {
    walkWithArrows(event, "button.target");
    if (event.key !== "Enter" || event.repeat || isHere) return;
    event.preventDefault();
    selection.edits.move({ exam, slot });
  };
  const hold = (): void => selection.hold(slot);
  return (
    <button
      type="button"
      class={`target ${outcome.verdict.tone}`}
      tabIndex={slot === (held ?? view.schedule[exam]) ? 0 : -1}
      aria-label={`${words}: ${slotText(at(view.slots, slot))}${isHere ? "" : ". Enter moves it here."}`}
      onFocus={hold}
      onClick={hold}
      onKeyDown={onKey}
    >
      {words}
    </button>
  );
}
