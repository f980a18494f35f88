import type { View } from "../types";
import type { Outcome, RoomOffer } from "./state";

/** The picked exam, which the board and the panel share. */
export interface Selection {
  view: View;
  pinned: boolean[];
  roomsPinned: number[];
  exam: number | null;
  /** By slot. Null until the server has answered. */
  outcomes: Outcome[] | null;
  neighbours: number[];
  offers: RoomOffer[];
  /** The slot whose details show. */
  considered: number | null;
  pick(exam: number | null): void;
  consider(slot: number): void;
  move(exam: number, slot: number): void;
  pin(exam: number, pinned: boolean): void;
  /** Without any rooms, the exam gets the best that are free. */
  house(exam: number, rooms: number[], pinned: boolean): void;
  pinRooms(exam: number, pinned: boolean): void;
}
