import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { at, matches, number, slotOf, slotText } from "../../words";
import type { Selection } from "./selection";

const MOST_MATCHES = 8;

/** Finds an exam by any words of its courses' names and titles. */
export function Finder({ selection }: { selection: Selection }): JSX.Element {
  const [query, setQuery] = useState("");
  const [place, setPlace] = useState(0);
  const { view } = selection;
  const wanted = query.trim().toLowerCase();
  const squeezed = (text: string): string => text.toLowerCase().replace(/[\s-]/g, "");
  const closeness = ({ name, title }: { name: string; title: string }): number =>
    squeezed(name) === squeezed(wanted)
      ? 0
      : squeezed(name).startsWith(squeezed(wanted))
        ? 1
        : title.toLowerCase().includes(wanted)
          ? 2
          : 3;
  const found = (wanted ? view.exams : [])
    .flatMap((one, exam) => (one.courses ?? [one]).map(({ name, title }) => ({ exam, name, title })))
    .filter((course) => closeness(course) < 2 || matches(wanted, course.name, course.title))
    .sort((a, b) => closeness(a) - closeness(b));
  const listed = found.slice(0, MOST_MATCHES);
  const pick = (exam: number): void => {
    setQuery("");
    selection.pick(exam);
  };
  const onKey = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: listed.length - 1 }[event.key];
    if (listed.length === 0) return;
    if (event.key === "Enter") pick(at(listed, place % listed.length).exam);
    if (step !== undefined) setPlace((place + step) % listed.length);
    if (step !== undefined || event.key === "Enter") event.preventDefault();
  };
  return (
    <div class="finder">
      <input
        type="search"
        aria-label="Find an exam"
        placeholder="Find an exam by its name or title"
        value={query}
        onInput={(event) => {
          setQuery(event.currentTarget.value);
          setPlace(0);
        }}
        onKeyDown={onKey}
      />
      {wanted && (
        <div class="popover">
          {listed.map(({ exam, name, title }, index) => (
            <button type="button" aria-current={index === place} onClick={() => pick(exam)}>
              <strong>{name}</strong> {title}
              <span class="hint">{slotText(slotOf(view, exam))}</span>
            </button>
          ))}
          <p class="hint" role="status">
            {found.length === 0 && "No exam matches."}
            {found.length > listed.length &&
              `And ${number(found.length - listed.length)} more. Type on to narrow them.`}
          </p>
        </div>
      )}
    </div>
  );
}
