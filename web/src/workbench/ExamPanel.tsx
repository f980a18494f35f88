import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { SlotGrid } from "../components/SlotGrid";
import type { Hardship, View } from "../types";
import { at, counted, eventNames, matches, namesOf, roomNames, signed, slotOf, slotText } from "../words";
import { ExamRooms } from "./ExamRooms";
import type { Selection } from "./selection";
import type { Outcome } from "./state";
import { TargetButton } from "./TargetButton";

const MOST_MATCHES = 6;

function Finder({ selection }: { selection: Selection }): JSX.Element {
  const [query, setQuery] = useState("");
  const { exams } = selection.view;
  const wanted = query.trim().toLowerCase();
  const isExact = (exam: number): number => Number(at(exams, exam).name.toLowerCase() === wanted);
  const found = [...exams.keys()]
    .filter((exam) => wanted && matches(wanted, at(exams, exam).name, at(exams, exam).title))
    .sort((a, b) => isExact(b) - isExact(a));
  const pick = (exam: number | undefined): void => {
    if (exam === undefined) return;
    setQuery("");
    selection.pick(exam);
  };
  return (
    <div class="finder">
      <input
        type="search"
        aria-label="Find an exam"
        placeholder="Find an exam"
        value={query}
        onInput={(event) => setQuery(event.currentTarget.value)}
        onKeyDown={(event) => event.key === "Enter" && pick(found[0])}
      />
      {found.slice(0, MOST_MATCHES).map((exam) => (
        <button type="button" class="link" onClick={() => pick(exam)}>
          {at(exams, exam).name} <span class="quiet">{at(exams, exam).title}</span>
        </button>
      ))}
      {wanted && found.length === 0 && <p class="quiet">No exam matches.</p>}
    </div>
  );
}

function Details({
  view,
  exam,
  slot,
  outcome,
}: {
  view: View;
  exam: number;
  slot: number;
  outcome: Outcome;
}): JSX.Element {
  const isHere = view.schedule[exam] === slot;
  const changes = view.figures.flatMap(({ label }, index) =>
    outcome.changes[index] ? [`${label} ${signed(at(outcome.changes, index))}`] : [],
  );
  const others = (hardship: Hardship): string =>
    namesOf(
      view,
      hardship.exams.filter((other) => other !== exam),
    );
  return (
    <div class="details" aria-live="polite">
      <h3>
        {isHere ? "Now" : "If moved to"}: {slotText(at(view.slots, slot))}
      </h3>
      {!isHere && <p>{[`Score ${signed(outcome.score)}`, ...changes].join(" · ")}</p>}
      {!isHere && outcome.rooms.length > 0 && <p>In {roomNames(view, outcome.rooms)}</p>}
      <ul>
        {outcome.hardFaults.map((fault) => (
          <li class="bad-text">✕ {fault}</li>
        ))}
        {outcome.softFaults.map((fault) => (
          <li>! {fault}</li>
        ))}
        {outcome.hardships.map((one) => (
          <li class={one.event === "conflict" ? "bad-text" : ""}>
            {eventNames[one.event]} with <strong>{others(one)}</strong>: {counted(one.students, "student")}
          </li>
        ))}
      </ul>
      {outcome.unlisted > 0 && <p class="quiet">And {outcome.unlisted} more.</p>}
      {outcome.hardships.length === 0 && (
        <p class="quiet">None of its students has another exam close to this slot.</p>
      )}
    </div>
  );
}

function Worst({ selection }: { selection: Selection }): JSX.Element {
  const { view } = selection;
  const worst = [...view.pairs, ...view.groups].sort(
    (a, b) => Number(b.event === "conflict") - Number(a.event === "conflict") || b.points - a.points,
  );
  return (
    <div class="details">
      <h2>Can an exam move?</h2>
      <p>
        Pick one, and every slot shows what moving it there would do. Then drag it, or use the arrow keys and
        Enter. An exam that you move is pinned.
      </p>
      {worst.length > 0 && <h3>Most hardship now</h3>}
      <ul>
        {worst.slice(0, MOST_MATCHES).map((one) => (
          <li>
            {one.exams.map((exam) => (
              <button type="button" class="chip" onClick={() => selection.pick(exam)}>
                {at(view.exams, exam).name}
              </button>
            ))}
            <p class="quiet">
              {eventNames[one.event]}: {counted(one.students, "student")}
            </p>
          </li>
        ))}
      </ul>
    </div>
  );
}

function Picked({ selection, exam }: { selection: Selection; exam: number }): JSX.Element {
  const { view, pinned, outcomes } = selection;
  const { name, title, size } = at(view.exams, exam);
  const slot = selection.considered ?? at(view.schedule, exam);
  const outcome = outcomes?.[slot];
  return (
    <>
      <div class="row spread">
        <h2>{name}</h2>
        <span class="row">
          <button type="button" onClick={() => selection.pin(exam, !pinned[exam])}>
            {pinned[exam] ? "Unpin" : "Pin"}
          </button>
          <button type="button" aria-label="Put the exam down" onClick={() => selection.pick(null)}>
            ×
          </button>
        </span>
      </div>
      <p class="quiet">
        {[title, counted(size, "student"), slotText(slotOf(view, exam))].filter(Boolean).join(" · ")}
      </p>
      <ExamRooms key={name} selection={selection} exam={exam} />
      <SlotGrid
        label={`Where ${name} could go`}
        kind="overview"
        slots={view.slots}
        cell={(target) => <TargetButton selection={selection} slot={target} brief />}
      />
      <p class="hint">
        ✓ change in score · ! adds triples or breaks a wish · ✕ conflicts or a broken rule. Exams with a
        dotted edge share students with this one.
      </p>
      {outcome && <Details view={view} exam={exam} slot={slot} outcome={outcome} />}
    </>
  );
}

export function ExamPanel({
  selection,
  children,
}: {
  selection: Selection;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <aside class="card panel" aria-label="The picked exam">
      <Finder selection={selection} />
      {children}
      {selection.exam === null ? (
        <Worst selection={selection} />
      ) : (
        <Picked selection={selection} exam={selection.exam} />
      )}
    </aside>
  );
}
