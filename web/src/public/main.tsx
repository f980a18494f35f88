import { type JSX, render } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Picks } from "./ExamRow";
import { examsOf, inTimeOrder, momentText } from "./exams";
import { Listing } from "./Listing";
import { MyExams } from "./MyExams";
import type { Edition } from "./types";

const edition: Edition = JSON.parse(document.getElementById("data")?.textContent ?? "");
const exams = examsOf(edition);
const collator = new Intl.Collator("en", { numeric: true });
const byDepartment = [...exams].sort((a, b) => collator.compare(a.department.name, b.department.name));
const changed = byDepartment.filter(({ changes }) => changes.length > 0);
const views = { mine: "My exams", departments: "By department", days: "By day", changes: "Changes" };

/** The page's state is after the # of its address, which no browser sends to the server. */
function useAddress(): [URLSearchParams, (view: string, courses: string[]) => string, () => void] {
  const [hash, setHash] = useState(location.hash);
  const follow = (): void => setHash(location.hash);
  useEffect(() => addEventListener("hashchange", follow), []);
  const addressOf = (view: string, courses: string[]): string =>
    `#${new URLSearchParams([...(view === "mine" ? [] : [["view", view]]), ...courses.map((name) => ["c", name])])}`;
  return [new URLSearchParams(hash.slice(1)), addressOf, follow];
}

function Page(): JSX.Element {
  const [state, addressOf, follow] = useAddress();
  const offered = Object.entries(views).filter(([key]) => key !== "changes" || changed.length > 0);
  const view = offered.find(([key]) => key === state.get("view"))?.[0] ?? "mine";
  const picks: Picks = {
    names: [...new Set(state.getAll("c"))],
    set(names) {
      history.replaceState(null, "", addressOf(view, names));
      follow();
    },
  };
  const common = { edition, picks };
  return (
    <>
      <header>
        <h1>{edition.title}</h1>
        <p class="quiet">
          Exam schedule, published {momentText(edition.published)}.
          {edition.zone && ` Times are those of ${edition.zone.replaceAll("_", " ")}.`}
        </p>
        {edition.note && <p>{edition.note}</p>}
        <nav aria-label="Views">
          {offered.map(([key, text]) => (
            <a href={addressOf(key, picks.names)} aria-current={key === view ? "page" : undefined}>
              {text}
            </a>
          ))}
        </nav>
      </header>
      <main>
        {view === "mine" && <MyExams {...common} exams={exams} />}
        {view === "departments" && <Listing {...common} exams={byDepartment} by="Department" />}
        {view === "days" && <Listing {...common} exams={inTimeOrder(exams)} by="Day" />}
        {view === "changes" && <Listing {...common} exams={changed} by="Department" />}
      </main>
      <footer class="quiet">
        The whole schedule: <a href="schedule.xlsx">Excel</a> · <a href="schedule.csv">CSV</a>
      </footer>
    </>
  );
}

render(<Page />, document.getElementById("page") ?? document.body);
