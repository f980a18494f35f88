import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Section } from "../components/Section";
import { type Column, Table } from "../components/Table";
import { at, counted, matches } from "../words";
import { ask } from "../workbench/api";
import { useAttempt } from "../workbench/useAttempt";
import { AskPanel } from "./AskPanel";
import type { Course, Draft, ExamRequest, TermStatus } from "./answers";
import { Frame, Trouble } from "./Frame";
import { RequestEntry } from "./RequestEntry";
import { useAsked, usePolled } from "./usePolled";
import { timeText } from "./wording";

function DraftView({ status }: { status: TermStatus }): JSX.Element {
  const { answer: draft, trouble } = useAsked<Draft>("draft", {}, status.revision + status.sharing);
  const [query, setQuery] = useState("");
  const [onlyOwn, setOnlyOwn] = useState(status.me.role === "department");
  const [picked, setPicked] = useState<string | null>(null);
  if (!draft) return <Trouble message={trouble} />;
  const own = new Set(draft.own);
  const when = (course: Course): string =>
    course.slot === null ? "" : timeText(at(draft.slots, course.slot), course);
  const columns: (Column<Course> | false)[] = [
    { heading: "Exam", value: ({ name }) => name },
    { heading: "Title", value: ({ title }) => title },
    { heading: "Department", value: ({ department }) => department },
    { heading: "When", value: ({ slot }) => slot, show: (course) => when(course) || "Not yet" },
    draft.courses.some(({ rooms }) => rooms.length > 0) && {
      heading: "Rooms",
      value: ({ rooms }) => rooms.join(", "),
    },
    own.size > 0 && {
      heading: "Ask",
      value: ({ name }) => (own.has(name) ? name : null),
      show: ({ name, slot }) =>
        own.has(name) && (
          <button type="button" class="link" onClick={() => setPicked(name)}>
            {slot === null ? "Send a request" : "Can it move?"} <span class="unseen">{name}</span>
          </button>
        ),
    },
  ];
  const rows = draft.courses.filter(
    (course) =>
      (!onlyOwn || own.has(course.name)) &&
      matches(query, course.name, course.title, course.department, when(course), ...course.rooms),
  );
  const course = draft.courses.find(({ name }) => name === picked);
  if (course) {
    const sent = (): void => location.assign("#requests");
    return (
      <AskPanel
        course={course}
        slots={draft.slots}
        revision={status.revision}
        sent={sent}
        close={() => setPicked(null)}
      />
    );
  }
  if (draft.slots.length === 0)
    return <Section title="Draft">The office is working on this term. Look again later.</Section>;
  const isShared = status.sharing === "draft";
  return (
    <Section
      title={isShared ? "Draft" : "Your exams"}
      lead={
        isShared
          ? "This is the office's working copy, and changes show here by themselves. Students go by what is published."
          : "The office takes requests, and has not shared a draft yet."
      }
    >
      <Trouble message={trouble} />
      <div class="row bottom">
        <label class="field search">
          Find an exam, a day or a room
          <input type="search" value={query} onInput={(event) => setQuery(event.currentTarget.value)} />
        </label>
        {status.me.role === "department" && isShared && (
          <label class="row">
            <input type="checkbox" checked={onlyOwn} onChange={() => setOnlyOwn(!onlyOwn)} /> Only our exams
          </label>
        )}
        <span class="quiet apart" role="status">
          {counted(rows.length, "exam")}
        </span>
      </div>
      {status.me.role === "department" && own.size === 0 && (
        <p class="notice fair">
          No exam of this term is listed under {status.me.departments.join(" or ")}. Ask the office if that is
          wrong.
        </p>
      )}
      <Table
        label="Exams"
        rows={rows}
        columns={columns.filter((column) => column !== false)}
        sortable
        first={100}
      />
    </Section>
  );
}

function OwnRequests(): JSX.Element {
  const { answer, trouble, refresh } = usePolled<ExamRequest[]>("requests");
  const [attempt, complaint] = useAttempt();
  return (
    <Section
      title="Your department's requests"
      lead={answer?.length === 0 && "There is none. Choose one of your exams to send one."}
    >
      <Trouble message={trouble} />
      {complaint}
      <ul class="records">
        {answer?.map((request) => (
          <RequestEntry key={request.id} request={request}>
            {request.status === "open" && (
              <button
                type="button"
                class="more"
                onClick={() => attempt(ask("office/withdraw-request", { id: request.id }).finally(refresh))}
              >
                Withdraw
              </button>
            )}
          </RequestEntry>
        ))}
      </ul>
    </Section>
  );
}

/** A term for a department or a viewer. */
export function ReaderPage(): JSX.Element {
  const { answer: status, trouble } = usePolled<TermStatus>("status");
  const asks = status?.me.role === "department";
  const view = asks && location.hash === "#requests" ? "requests" : "exams";
  const link = (key: string, text: string): JSX.Element => (
    <a href={`#${key}`} aria-current={key === view ? "page" : undefined}>
      {text}
    </a>
  );
  const nav = (
    <>
      {link("exams", "Exams")}
      {asks && link("requests", "Requests")}
      <a href="../../">All terms</a>
    </>
  );
  return (
    <Frame title={status?.name ?? "Final exams"} me={status?.me} nav={nav} trouble={trouble}>
      {status && (view === "requests" ? <OwnRequests /> : <DraftView status={status} />)}
    </Frame>
  );
}
