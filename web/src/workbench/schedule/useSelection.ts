import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { View } from "../../types";
import { at } from "../../words";
import type { Project } from "../project";
import type { BoardFacts, WhatIf } from "../state";
import { useAnswer, useAttempt } from "../useAttempt";
import { ExamEdits } from "./examEdits";
import { type Filter, matchingExams } from "./Filters";
import type { Selection, Topic } from "./selection";

const NONE: never[] = [];

/** It outlasts a look at a student. */
let lastTopic: Topic = { kind: "home" };

function focusOn(selector: string): boolean {
  const element = document.querySelector<HTMLElement>(selector);
  element?.focus({ preventScroll: true });
  return element !== null;
}

/** The selection, and what went wrong with its requests. */
export function useSelection(
  project: Project,
  view: View,
  board: BoardFacts,
  filter: Filter,
): [Selection, JSX.Element | null] {
  const { state } = project;
  // By name, since new data gives the exams other indexes.
  const [name, setName] = useState(project.handover.exam ?? null);
  const [topic, setTopic] = useState(lastTopic);
  lastTopic = topic;
  const [held, setHeld] = useState<number | null>(null);
  const [hovered, setHovered] = useState<number | null>(null);
  const [attempt, complaint] = useAttempt();
  const dragged = useRef<number | null>(null);
  const wantsFocus = useRef(name !== null);
  const opener = useRef<Element | null>(null);
  const index = view.exams.findIndex((one) => one.name === name);
  const exam = index < 0 ? null : index;
  const [whatIf, trouble] = useAnswer<WhatIf>(
    "what-if",
    exam === null ? null : { exam: name },
    state.revision,
  );
  const matching = useMemo(() => matchingExams(state, view, board, filter), [view, filter]);

  useEffect(() => {
    project.handover = {};
    if (!state.upheaval || state.upheaval.serial === project.changesShown) return;
    project.changesShown = state.upheaval.serial;
    setTopic({ kind: "changes" });
  }, [state.upheaval?.serial]);
  useLayoutEffect(
    () => document.querySelector(".views .picked")?.scrollIntoView({ block: "nearest", inline: "nearest" }),
    [exam],
  );
  useLayoutEffect(() => {
    if (!wantsFocus.current || (exam !== null && !whatIf)) return;
    wantsFocus.current = false;
    const back = opener.current;
    if (exam === null && back instanceof HTMLElement && back.isConnected) back.focus({ preventScroll: true });
    else focusOn('.target[tabindex="0"]') || focusOn(".sheet:not([inert]) h2");
  });

  const show = (picked: number | null): void => {
    wantsFocus.current = true;
    setName(picked === null ? null : at(view.exams, picked).name);
    setHeld(null);
    setHovered(null);
  };
  const selection: Selection = {
    state,
    view,
    board,
    matching,
    topic,
    exam,
    dragged,
    edits: new ExamEdits(state, view, async (changes) => {
      const moves = changes.some((change) => "field" in change && change.field === "slot");
      if (!(await attempt(project.change(() => changes))) || !moves) return;
      wantsFocus.current = true;
      setHeld(null);
      setHovered(null);
    }),
    outcomes: whatIf?.slots ?? null,
    neighbours: whatIf?.neighbours ?? NONE,
    offers: whatIf?.offers ?? NONE,
    held: held !== null && held < view.slots.length ? held : null,
    hovered: hovered !== null && hovered < view.slots.length ? hovered : null,
    hover: setHovered,
    hold: (slot) => {
      setHeld(slot);
      setHovered(null);
    },
    pick: (picked) => {
      if (exam === null)
        opener.current = document.activeElement === document.body ? null : document.activeElement;
      // From Find, the way back is to where the exam now stands.
      if (exam !== null && picked === null && opener.current instanceof HTMLInputElement)
        opener.current =
          document.querySelectorAll(".slot-heading")[at(view.schedule, exam)] ?? opener.current;
      show(picked);
    },
    open: (next) => {
      opener.current =
        next.kind === "home" && topic.kind === "slot"
          ? (document.querySelectorAll(".slot-heading")[topic.slot] ?? null)
          : null;
      setTopic(next);
      show(null);
    },
    showStudent: (student) => project.show("students", { student }),
  };
  return [selection, complaint ?? trouble];
}
