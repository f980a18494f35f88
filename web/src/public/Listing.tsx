import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ExamRow, type Picks } from "./ExamRow";
import type { Exam } from "./exams";
import type { Edition } from "./types";

interface Props {
  edition: Edition;
  /** In the order in which they are listed. */
  exams: Exam[];
  picks: Picks;
  by: "Department" | "Day";
}

/** All the groups under their headings, or the one that is chosen. */
export function Listing({ edition, exams, picks, by }: Props): JSX.Element {
  const [chosen, choose] = useState("");
  const groups = new Map<string, Exam[]>();
  for (const exam of exams) {
    const heading = by === "Day" ? exam.hours.day : exam.department.name;
    groups.get(heading)?.push(exam) ?? groups.set(heading, [exam]);
  }
  const housed = edition.rooms.some(Boolean);
  const group = ([heading, members]: [string, Exam[]]): JSX.Element => (
    <section key={heading}>
      <div class="heading">
        <h2>{heading}</h2>
        {by === "Department" && edition.calendarHead && (
          <a href={members[0]?.department.calendar} aria-label={`Calendar file of ${heading}`}>
            Calendar file
          </a>
        )}
      </div>
      <ul>
        {members.map((exam) => (
          <ExamRow key={exam.name} exam={exam} picks={picks} housed={housed} withoutDay={by === "Day"} />
        ))}
      </ul>
    </section>
  );
  return (
    <>
      <div class="choice">
        <label for="group">{by}</label>
        <select id="group" value={chosen} onChange={(event) => choose(event.currentTarget.value)}>
          <option value="">All</option>
          {[...groups.keys()].map((heading) => (
            <option value={heading}>{heading}</option>
          ))}
        </select>
      </div>
      {[...groups].filter(([heading]) => !chosen || heading === chosen).map(group)}
    </>
  );
}
