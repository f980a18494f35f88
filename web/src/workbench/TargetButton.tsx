import type { JSX } from "preact";
import { at, slotText } from "../words";
import { walkWithArrows } from "./arrows";
import { verdictOf } from "./outcome";
import type { Selection } from "./selection";

/** Says what moving the picked exam to a slot would do, and moves it there. */
export function TargetButton({
  selection,
  slot,
  brief,
}: {
  selection: Selection;
  slot: number;
  brief?: boolean;
}): JSX.Element {
  const { view, exam, outcomes, considered } = selection;
  const outcome = outcomes?.[slot];
  if (exam === null || !outcome) return <div class="target" />;
  const isHere = view.schedule[exam] === slot;
  const verdict = verdictOf(view, outcome, isHere);
  return (
    <button
      type="button"
      class={`target ${verdict.tone} ${considered === slot ? "considered" : ""}`}
      tabIndex={brief && slot === (considered ?? view.schedule[exam]) ? 0 : -1}
      aria-label={`${brief ? `${verdict.brief}. ` : ""}${isHere ? "" : "Move to "}${slotText(at(view.slots, slot))}: ${verdict.words}`}
      onMouseEnter={() => selection.consider(slot)}
      onFocus={() => selection.consider(slot)}
      onKeyDown={(event) => walkWithArrows(event, "button.target")}
      onClick={() => isHere || selection.move(exam, slot)}
    >
      {brief ? verdict.brief : verdict.words}
    </button>
  );
}
