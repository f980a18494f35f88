import type { View } from "../../types";
import type { BoardFacts, Outcome, RoomOffer, State } from "../state";
import type { ExamEdits } from "./examEdits";

/** What the panel shows while no exam is picked. */
export type Topic =
  | { kind: "home" | "pins" | "changes" }
  | { kind: "figure"; key: string }
  | { kind: "slot"; slot: number; room?: number };

/** What is picked and open, which the views and the panel share. */
export interface Selection {
  state: State;
  view: View;
  board: BoardFacts;
  edits: ExamEdits;
  /** By exam, whether the filters let it through. Null without any. */
  matching: boolean[] | null;
  topic: Topic;
  open(topic: Topic): void;
  exam: number | null;
  pick(exam: number | null): void;
  /** By slot. Null until the server has answered. */
  outcomes: Outcome[] | null;
  neighbours: number[];
  offers: RoomOffer[];
  /** The slot that was clicked or walked to, and the one under the pointer, whose reasons show. */
  held: number | null;
  hold(slot: number): void;
  hovered: number | null;
  hover(slot: number | null): void;
  /** The exam that is being dragged. */
  dragged: { current: number | null };
  showStudent(id: string): void;
}
