import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Diagnosis, Rules, Stats, Warnings } from "../components/Verdict";
import type { View } from "../types";
import { at, counted, namesOf, termText } from "../words";
import { ask } from "./api";
import { Board } from "./Board";
import { ExamPanel } from "./ExamPanel";
import type { Project } from "./project";
import { SolveBar } from "./SolveBar";
import type { Selection } from "./selection";
import type { WhatIf } from "./state";
import { useAttempt } from "./useAttempt";

const MOST_NAMES = 8;

function Workspace({ project, view }: { project: Project; view: View }): JSX.Element {
  const { pinned, roomsPinned, revision } = project.state;
  // By name, since new data gives the exams other indexes.
  const [name, setName] = useState<string | null>(null);
  const [considered, setConsidered] = useState<number | null>(null);
  const [answer, setAnswer] = useState<(WhatIf & { revision: string }) | null>(null);
  const [attempt, complaint] = useAttempt();
  const wantsFocus = useRef(false);
  const index = view.exams.findIndex((one) => one.name === name);
  const exam = index < 0 ? null : index;
  useEffect(() => {
    let wanted = true;
    if (exam !== null)
      attempt(
        ask<WhatIf>("what-if", { exam }).then((whatIf) => wanted && setAnswer({ ...whatIf, revision })),
      );
    return () => {
      wanted = false;
    };
  }, [exam, revision]);
  const outcomes = answer?.exam === exam && answer.revision === revision ? answer.slots : null;
  useEffect(() => {
    if (!outcomes || !wantsFocus.current) return;
    wantsFocus.current = false;
    document.querySelector<HTMLElement>('.overview [tabindex="0"]')?.focus({ preventScroll: true });
  }, [outcomes]);
  const selection: Selection = {
    view,
    pinned,
    roomsPinned,
    exam,
    outcomes,
    neighbours: outcomes && answer ? answer.neighbours : [],
    offers: outcomes && answer ? answer.offers : [],
    considered: considered !== null && considered < view.slots.length ? considered : null,
    consider: setConsidered,
    pick: (picked) => {
      wantsFocus.current = true;
      setName(picked === null ? null : at(view.exams, picked).name);
      setConsidered(null);
    },
    move: (moved, slot) => {
      wantsFocus.current = true;
      attempt(project.edit("move", { exam: moved, slot, pinned: true }));
    },
    pin: (one, on) => attempt(project.edit("pin", { exam: one, pinned: on })),
    house: (one, rooms, on) => attempt(project.edit("rooms", { exam: one, rooms, pinned: on })),
    pinRooms: (one, on) => attempt(project.edit("rooms", { exam: one, pinned: on })),
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: Escape works from any control inside
    <div class="workspace" onKeyDown={(event) => event.key === "Escape" && selection.pick(null)}>
      <div class="card board">
        <Board selection={selection} />
      </div>
      <ExamPanel selection={selection}>{complaint}</ExamPanel>
    </div>
  );
}

export function ScheduleStep({ project }: { project: Project }): JSX.Element {
  const { term, view, provisional } = project.state;
  const broken = view?.rules.filter((rule) => rule.hard && rule.faults.length > 0) ?? [];
  return (
    <>
      <div class="card summary">
        {view ? <Stats view={view} brief /> : <h2>Ready to schedule</h2>}
        {!view && term && <p class="lead">{termText(term)}</p>}
        <SolveBar project={project} />
      </div>
      {view && provisional.length > 0 && (
        <p class="notice warning">
          New, or their slot is gone ({counted(provisional.length, "exam")}):{" "}
          {namesOf(view, provisional.slice(0, MOST_NAMES))}
          {provisional.length > MOST_NAMES && " …"}. Each stands in the best slot that was free. A repair may
          find better ones.
        </p>
      )}
      {view && <Warnings warnings={view.summary.warnings} />}
      {view && <Diagnosis diagnosis={view.summary.diagnosis} />}
      {view && broken.length > 0 && (
        <details class="notice bad">
          <summary>This schedule breaks {counted(broken.length, "hard rule")}</summary>
          <Rules view={{ ...view, rules: broken }} />
        </details>
      )}
      {view && <Workspace project={project} view={view} />}
    </>
  );
}
