import type { View } from "../types";
import { counted, signed } from "../words";
import type { Outcome } from "./state";

export interface Verdict {
  tone: "here" | "bad" | "fair" | "good";
  /** With a sign, so that colour is not the only signal. */
  brief: string;
  words: string;
}

/** What a slot would mean for an exam, at a glance. */
export function verdictOf(view: View, outcome: Outcome, isHere: boolean): Verdict {
  const { conflicts } = outcome;
  const triples = outcome.changes[view.figures.findIndex((figure) => figure.key === "triple")] ?? 0;
  const faults = [
    conflicts > 0 && counted(conflicts, "conflict"),
    outcome.hardFaults.length > 0 && (outcome.noRoom ? "no room" : "breaks a rule"),
  ].filter(Boolean);
  if (isHere)
    return {
      tone: faults.length > 0 ? "bad" : "here",
      brief: "● here",
      words: ["● Here now", ...faults].join(" · "),
    };
  const tripleText =
    triples !== 0 &&
    `${triples > 0 ? "+" : ""}${counted(triples, "triple").replace("−1 triples", "−1 triple")}`;
  const notes = [tripleText, outcome.softFaults.length > 0 && "breaks a wish"].filter(Boolean);
  if (faults.length > 0)
    return {
      tone: "bad",
      brief: conflicts > 0 ? `✕ ${conflicts}` : outcome.noRoom ? "✕ room" : "✕ rule",
      words: `✕ ${[...faults, ...notes].slice(0, 2).join(" · ")}`,
    };
  const [tone, sign] =
    triples > 0 || outcome.softFaults.length > 0 ? (["fair", "!"] as const) : (["good", "✓"] as const);
  return {
    tone,
    brief: `${sign} ${signed(Math.round(outcome.score))}`,
    words: `${sign} ${[`Score ${signed(outcome.score)}`, ...notes].join(" · ")}`,
  };
}
