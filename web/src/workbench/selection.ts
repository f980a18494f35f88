import type { View } from "../types";
import type { Outcome } from "./state";

/** The picked exam, which the board and the panel share. */
export interface Selection {
  view: View;
  pinned: boolean[];
  exam: number | null;
  /** By slot. Null until the server has answered. */
  outcomes: Outcome[] | null;
  neighbours: number[];
  /** The slot whose details show. */
  considered: number | null;
  pick(exam: number | null): void;
  consider(slot: number): void;
  move(exam: number, slot: number): void;
  pin(exam: number, pinned: boolean): void;
}
