import type { JSX } from "preact";
import { ScheduleReport } from "../components/ScheduleReport";
import { Section } from "../components/Section";
import type { View } from "../types";
import { download } from "./api";
import { useAttempt } from "./useAttempt";

const files = {
  "report.html": "The report below, to mail or print",
  "schedule.xlsx": "For Excel: by exam and by slot",
  "schedule.ics": "For calendar programs",
  "schedule.csv": "For your student system",
  "rooms.csv": "For the office: the seats in each room",
  "make-ups.csv": "Holds student ids: do not publish",
  "requests.csv": "Which requests were met, and what stood in the way",
  "summary.json": "Every figure, for other programs",
  "finals.toml": "The settings, for the command line",
};

/** Each file's name and purpose. */
export const filesOf = (view: View | null): [string, string][] =>
  Object.entries(files).filter(([file]) => file !== "rooms.csv" || view?.housing);

function whyNot(file: string, view: View): string | null {
  if (file === "schedule.ics" && !view.slots[0]?.weekday) return "Needs a first day in the calendar";
  if (file === "requests.csv" && view.summary.requests.length === 0) return "Needs rules or requests";
  return file === "make-ups.csv" && view.students === null ? "Needs data with students" : null;
}

export function PublishStep({ view }: { view: View }): JSX.Element {
  const [attempt, complaint] = useAttempt();
  return (
    <>
      <div class="screen-only">
        <Section title="Download">
          <div class="downloads">
            {filesOf(view).map(([file, purpose]) => (
              <button
                type="button"
                disabled={whyNot(file, view) !== null}
                onClick={() => attempt(download({ file }))}
              >
                <strong>{file}</strong> <span class="hint">{whyNot(file, view) ?? purpose}</span>
              </button>
            ))}
          </div>
          {complaint}
        </Section>
      </div>
      <ScheduleReport view={view} />
    </>
  );
}
