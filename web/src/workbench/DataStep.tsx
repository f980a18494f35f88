import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Section } from "../components/Section";
import { Stat } from "../components/Verdict";
import { number } from "../words";
import { Confirm } from "./Confirm";
import { FilePicker } from "./FilePicker";
import { FAULT_ID, SectionFields } from "./fields";
import type { Project } from "./project";
import { scopeOf } from "./scope";
import type { Question } from "./state";
import { TablePreview } from "./TablePreview";
import { useAttempt } from "./useAttempt";

const questions: Record<string, string> = {
  "data.student_column": "Which column tells the students apart?",
  "data.exam_columns": "Which columns, together, name the exam?",
  "data.status_column": "Which column holds the status?",
  "data.keep_status": "Which statuses sit exams?",
  "data.sheet": "Which sheets hold the enrolments?",
  "data.term": "Which term is to be scheduled?",
  "data.encoding": "Which encoding is the file in? Western Europe and the Americas use windows-1252.",
  "data.incomplete_rows": "Leave out the rows with an empty cell?",
};

function Doubt({
  project,
  question,
  message,
}: {
  project: Project;
  question: Question;
  message: string;
}): JSX.Element {
  const [chosen, setChosen] = useState<string[]>([]);
  const [attempt, complaint] = useAttempt();
  const [table, key = ""] = question.key.split(".");
  const toggle = (choice: string): void =>
    setChosen(
      question.choices.filter((one) =>
        one === choice ? !question.many || !chosen.includes(one) : question.many && chosen.includes(one),
      ),
    );
  return (
    <fieldset class="notice warning doubt" id={FAULT_ID}>
      <legend>{questions[question.key] ?? question.key}</legend>
      <p>{message}.</p>
      <div class="choices">
        {question.choices.map((choice) => (
          <label>
            <input
              type={question.many ? "checkbox" : "radio"}
              name="choice"
              checked={chosen.includes(choice)}
              onChange={() => toggle(choice)}
            />
            {choice || "(empty)"}
          </label>
        ))}
      </div>
      <button
        type="button"
        class="primary"
        disabled={chosen.length === 0}
        onClick={() => attempt(scopeOf(project, table).set(key, question.many ? chosen : chosen.join()))}
      >
        Use this answer
      </button>
      {complaint}
    </fieldset>
  );
}

function WhatWasRead({ project }: { project: Project }): JSX.Element {
  const { term, notices, fault } = project.state;
  return (
    <Section title="What was read">
      {fault?.question && (
        <Doubt key={fault.message} project={project} question={fault.question} message={fault.message} />
      )}
      {term && (
        <dl class="stats">
          {term.students !== null && <Stat label="Students" value={number(term.students)} />}
          <Stat label="Exams" value={number(term.exams.length)} />
          <Stat label="Seats" value={number(term.seats)} />
        </dl>
      )}
      <ul class="notes">
        {notices.map(({ level, message }) => (
          <li class={level === "warning" ? "bad-text" : ""}>
            {level === "warning" && "Warning: "}
            {message}
          </li>
        ))}
      </ul>
    </Section>
  );
}

function HowItWasRead({ project }: { project: Project }): JSX.Element {
  const { fault, preview } = project.state;
  return (
    <Section title="How the export was understood">
      {preview && <TablePreview project={project} preview={preview} />}
      <details open={Boolean(fault?.path.startsWith("data.") && !fault.question)}>
        <summary>Choose the term, sheets and statuses yourself</summary>
        <div class="fields">
          <SectionFields project={project} section="data" />
        </div>
      </details>
    </Section>
  );
}

export function DataStep({ project }: { project: Project }): JSX.Element {
  const [attempt, complaint] = useAttempt();
  const { term } = project.state;
  const [asking, setAsking] = useState(false);
  const started = Boolean(project.state.settings.data);
  return (
    <>
      <Section
        title={started ? "Enrolments" : "Start with your enrolments"}
        lead="Student records stay on this machine."
      >
        <FilePicker project={project} kind="data.enrollments" label="Export from your student system" large>
          CSV or a workbook of who takes what, just as your student system gives it. Choose several files at
          once for several exports, or a roster for each course.
        </FilePicker>
        <p class="row">
          <button
            type="button"
            class={started ? "" : "primary"}
            onClick={() => (started ? setAsking(true) : attempt(project.edit("sample")))}
          >
            Open the sample
          </button>
          <span class="quiet">A made-up campus to try things on.</span>
        </p>
        {complaint}
        {asking && (
          <Confirm
            title="Open the sample?"
            lead="It replaces this term's data, rules and schedule. Undo brings them back."
            yes="Open it"
            isDoubtful
            answer={(yes) => {
              setAsking(false);
              if (yes) attempt(project.edit("sample"));
            }}
          />
        )}
      </Section>
      {started && <WhatWasRead project={project} />}
      {started && !term && <HowItWasRead project={project} />}
      {started && (
        <Section title="More files, if you have them">
          <div class="pickers">
            {Object.entries(project.state.forms.files)
              .filter(([kind]) => kind !== "data.enrollments" && kind !== "data.staff")
              .map(([kind, { label, hint }]) => (
                <FilePicker key={kind} project={project} kind={kind} label={label}>
                  {hint}
                </FilePicker>
              ))}
            <FilePicker project={project} kind="schedule" label="An existing schedule">
              To score it, adjust it or repair it
            </FilePicker>
            <FilePicker project={project} kind="settings" label="Settings">
              A finals.toml from an earlier term
            </FilePicker>
          </div>
        </Section>
      )}
      {term && <HowItWasRead project={project} />}
      {term && (
        <a class="button primary" href="#calendar">
          Next: calendar and rules
        </a>
      )}
    </>
  );
}
