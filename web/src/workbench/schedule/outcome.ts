import type { View } from "../../types";
import { at, signed } from "../../words";
import type { Outcome } from "../state";

/** With a sign, so that colour is not the only signal. */
export function verdictText({ verdict: { tone, remarks }, score }: Outcome, isHere: boolean): string {
  if (isHere) return ["● Here now", ...remarks].join(" · ");
  if (tone === "bad") return `✕ ${remarks.join(" · ")}`;
  const sign = tone === "fair" ? "! " : tone === "good" ? "✓ " : "";
  return sign + [`Score ${signed(score)}`, ...remarks].join(" · ");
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
