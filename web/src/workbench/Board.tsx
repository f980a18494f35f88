import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { examsBySlot, SlotGrid, SlotHeading } from "../components/SlotGrid";
import { at, examTip, isLarge } from "../words";
import { walkWithArrows } from "./arrows";
import type { Selection } from "./selection";
import { TargetButton } from "./TargetButton";

function Pin(): JSX.Element {
  return (
    <svg class="pin" viewBox="0 0 10 14" role="img" aria-label="pinned">
      <path d="M2 0h6v1.500H7v4l2.500 2.500v1H5.700L5 14l-.7-5H.5V8L3 5.500v-4H2z" />
    </svg>
  );
}

export function Board({ selection }: { selection: Selection }): JSX.Element {
  const { view, pinned } = selection;
  const lists = useMemo(() => examsBySlot(view), [view]);
  const dragged = useRef<number | null>(null);
  const clashing = new Set(selection.neighbours);
  const entrance = selection.exam ?? lists.flat()[0];
  const chip = (index: number): JSX.Element => {
    const exam = at(view.exams, index);
    const picked = index === selection.exam;
    return (
      <button
        type="button"
        key={index}
        class={`chip ${isLarge(view, exam) ? "large" : ""} ${clashing.has(index) && !picked ? "shares" : ""}`}
        title={examTip(view, index)}
        aria-pressed={picked}
        tabIndex={index === entrance ? 0 : -1}
        draggable
        onClick={() => selection.pick(picked ? null : index)}
        onKeyDown={(event) => walkWithArrows(event, ".chip")}
        onDragStart={(event) => {
          event.dataTransfer?.setData("text/plain", exam.name);
          dragged.current = index;
          selection.pick(index);
        }}
        onDragEnd={() => {
          dragged.current = null;
        }}
      >
        {pinned[index] && <Pin />}
        {exam.name}
      </button>
    );
  };
  const cell = (slot: number): JSX.Element => (
    // biome-ignore lint/a11y/noStaticElementInteractions: the slot's button does the same by keyboard
    <div
      class="slot"
      onDragEnter={() => selection.consider(slot)}
      onDragOver={(event) => dragged.current !== null && event.preventDefault()}
      onDrop={(event) => {
        event.preventDefault();
        if (dragged.current !== null && view.schedule[dragged.current] !== slot)
          selection.move(dragged.current, slot);
      }}
    >
      <SlotHeading term={view} slot={slot} exams={at(lists, slot)} />
      <div class="chips">{at(lists, slot).map(chip)}</div>
      <TargetButton selection={selection} slot={slot} />
    </div>
  );
  return <SlotGrid label="The schedule" kind="calendar" slots={view.slots} cell={cell} />;
}
