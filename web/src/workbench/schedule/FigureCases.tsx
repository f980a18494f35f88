import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { counted, isForbidden, number, slotOf, slotText } from "../../words";
import type { Case, Cases } from "../state";
import { useAnswer } from "../useAttempt";
import { ExamLine } from "./ExamChip";
import type { Selection } from "./selection";

const FIRST_CASES = 30;
const MOST_EXAMS = 8;

interface Props {
  selection: Selection;
  figure: string;
}

function Students({ selection, ids }: { selection: Selection; ids: string[] }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const links = (
    <p class="ids">
      {(isOpen ? ids : ids.slice(0, 1)).map((id) => (
        <button type="button" class="link" title="Show their exams" onClick={() => selection.showStudent(id)}>
          {id}
        </button>
      ))}
    </p>
  );
  if (ids.length === 1) return <div class="row">1 student: {links}</div>;
  return (
    <details class="rest" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{counted(ids.length, "student")}</summary>
      {links}
    </details>
  );
}

function CaseLine({ selection, one }: { selection: Selection; one: Case }): JSX.Element {
  return (
    <li>
      {one.text && <p>{one.text}</p>}
      {one.exams.slice(0, MOST_EXAMS).map((exam) => (
        <ExamLine selection={selection} exam={exam}>
          {slotText(slotOf(selection.view, exam))}
        </ExamLine>
      ))}
      {one.exams.length > MOST_EXAMS && (
        <p class="quiet">and {counted(one.exams.length - MOST_EXAMS, "more exam")}</p>
      )}
      {one.students.length > 0 && <Students selection={selection} ids={one.students} />}
      {one.students.length === 0 && !one.text && <p>{counted(one.count, "student")}</p>}
      {one.count > 1 && one.count !== one.students.length && (one.text || one.students.length > 0) && (
        <p class="quiet">Counts {number(one.count)} times.</p>
      )}
    </li>
  );
}

/** The exams and students behind a figure. */
export function FigureCases({ selection, figure }: Props): JSX.Element {
  const [answer, complaint] = useAnswer<Cases>("cases", { figure }, selection.state.revision);
  const [shown, setShown] = useState(FIRST_CASES);
  if (!answer) return complaint ?? <p class="quiet">Counting…</p>;
  const { cases, total, unlisted } = answer;
  const stated = selection.view.figures.find(({ key }) => key === figure)?.count ?? total;
  return (
    <>
      {cases.length === 0 && <p class="best">✓ There are none.</p>}
      {total !== stated && (
        <p class="hint">
          These come to {number(total)}. The figure leaves out pairs that are part of a group of three.
        </p>
      )}
      <ul class="lines cases">
        {cases.slice(0, shown).map((one) => (
          <CaseLine key={`${one.exams} ${one.text} ${one.students[0]}`} selection={selection} one={one} />
        ))}
      </ul>
      {cases.length > shown && (
        <button type="button" onClick={() => setShown(shown * 4)}>
          Show more of the {number(cases.length + unlisted)}
        </button>
      )}
      {cases.length <= shown && unlisted > 0 && (
        <p class="quiet">{number(unlisted)} lesser ones are not listed.</p>
      )}
    </>
  );
}

/** The figures that the score, or the rooms' part of it, is made of. */
export function ScoreParts({ selection, figure }: Props): JSX.Element {
  const parts = selection.view.figures.filter(({ ofRooms }) => ofRooms || figure === "score");
  return (
    <ul class="lines">
      {parts
        .toSorted((a, b) => b.points - a.points)
        .map((part) => (
          <li class="exam-line">
            <button
              type="button"
              class="link"
              onClick={() => selection.open({ kind: "figure", key: part.key })}
            >
              {part.label}
            </button>
            <span class="title-text">× {number(part.count)}</span>
            {isForbidden(selection.view, part) ? (
              <strong class="bad-text">✕ Forbidden</strong>
            ) : (
              <strong>{counted(part.points, "point")}</strong>
            )}
          </li>
        ))}
    </ul>
  );
}
