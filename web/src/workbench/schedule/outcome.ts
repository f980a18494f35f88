import type { Slot, View } from "../../types";
import { at, counted, signed } from "../../words";
import type { Outcome } from "../state";
import type { Selection } from "./selection";

const MINUTES_IN_A_DAY = 1440;
/** A rise in the score of more than this share of it is a warning. */
const NOTABLE_RISE = 0.05;

export interface Verdict {
  /** Only a move that leaves the score no worse is good. */
  tone: "here" | "bad" | "fair" | "plain" | "good";
  /** With a sign, so that colour is not the only signal. */
  words: string;
}

function minutesOf({ start, end }: Slot): number {
  const clock = (time: string): number => 60 * Number(time.slice(0, 2)) + Number(time.slice(3));
  return (clock(end) - clock(start) + MINUTES_IN_A_DAY) % MINUTES_IN_A_DAY;
}

export const isBlocked = ({ conflicts, hardFaults }: Outcome): boolean =>
  conflicts > 0 || hardFaults.length > 0;

/** What a slot would mean for an exam, at a glance. */
export function verdictOf({ view, state }: Selection, exam: number, slot: number, outcome: Outcome): Verdict {
  const isHere = view.schedule[exam] === slot;
  const isTooLong = at(state.examFacts, exam).minutes > minutesOf(at(view.slots, slot));
  const { conflicts, score } = outcome;
  const change = (key: string): number =>
    outcome.changes[view.figures.findIndex((figure) => figure.key === key)] ?? 0;
  const triples = change("triple");
  const faults = [
    conflicts > 0 && counted(conflicts, "conflict"),
    change("overrun") > 0 && "extra time overlaps",
    outcome.hardFaults.length > 0 && (isTooLong ? "too short" : outcome.noRoom ? "no room" : "breaks a rule"),
  ].filter(Boolean);
  if (isHere)
    return { tone: faults.length > 0 ? "bad" : "here", words: ["● Here now", ...faults].join(" · ") };
  if (faults.length > 0) return { tone: "bad", words: `✕ ${faults.join(" · ")}` };
  const notes = [
    triples !== 0 && `${triples > 0 ? "+" : "−"}${counted(Math.abs(triples), "triple")}`,
    outcome.softFaults.length > 0 && "against a wish",
  ].filter(Boolean);
  const words = [`Score ${signed(score)}`, ...notes].join(" · ");
  if (triples > 0 || outcome.softFaults.length > 0 || score > NOTABLE_RISE * view.summary.score)
    return { tone: "fair", words: `! ${words}` };
  return score > 0 ? { tone: "plain", words } : { tone: "good", words: `✓ ${words}` };
}

/** "Score +40 (+31%)" */
export function scoreText({ summary }: View, score: number): string {
  const share = summary.score > 0 ? Math.round((100 * score) / summary.score) : 0;
  return `Score ${signed(score)}${share ? ` (${signed(share)}%)` : ""}`;
}

/** What students would notice: "Back to back +12 · Two in three slots −3" */
export const changesText = (view: View, changes: number[]): string =>
  view.figures
    .flatMap(({ label, ofRooms }, index) =>
      changes[index] && !ofRooms ? [`${label} ${signed(at(changes, index))}`] : [],
    )
    .join(" · ");
