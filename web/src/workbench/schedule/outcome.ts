import type { View } from "../../types";
import { at, counted, signed } from "../../words";
import type { Outcome } from "../state";

/** A rise in the score of more than this share of it is a warning. */
const NOTABLE_RISE = 0.05;

export interface Verdict {
  /** Only a move that leaves the score no worse is good. */
  tone: "here" | "bad" | "fair" | "plain" | "good";
  /** With a sign, so that colour is not the only signal. */
  words: string;
}

export const isBlocked = ({ conflicts, hardFaults }: Outcome): boolean =>
  conflicts > 0 || hardFaults.length > 0;

/** What a slot would mean for an exam, at a glance. */
export function verdictOf(view: View, outcome: Outcome, isHere: boolean): Verdict {
  const { conflicts, score } = outcome;
  const change = (key: string): number =>
    outcome.changes[view.figures.findIndex((figure) => figure.key === key)] ?? 0;
  const triples = change("triple");
  const faults = [
    conflicts > 0 && counted(conflicts, "conflict"),
    outcome.hardFaults.length > 0 && (outcome.noRoom ? "no room" : "breaks a rule"),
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

/** "Score +40 (+31%) · Back to back +12" */
export function costText(view: View, { score, changes }: Pick<Outcome, "score" | "changes">): string {
  const share = view.summary.score > 0 ? Math.round((100 * score) / view.summary.score) : 0;
  const figures = view.figures.flatMap(({ label }, index) =>
    changes[index] ? [`${label} ${signed(at(changes, index))}`] : [],
  );
  return [`Score ${signed(score)}${share ? ` (${signed(share)}%)` : ""}`, ...figures].join(" · ");
}
