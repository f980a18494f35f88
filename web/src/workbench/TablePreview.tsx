import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Table } from "../components/Table";
import { at } from "../words";
import { ask } from "./api";
import { ChoiceField } from "./fields";
import type { Project } from "./project";
import { listOf, scopeOf, textOf } from "./scope";
import type { Preview } from "./state";
import { useAttempt } from "./useAttempt";

function FirstRows({ preview }: { preview: Preview }): JSX.Element {
  const { columns, uses, rows, enrollments } = preview;
  return (
    <div class="columns">
      <div>
        <h3>The first rows</h3>
        <Table
          label="The first rows"
          rows={rows}
          columns={columns.map((label, index) => ({
            heading: uses[index] ? `${label} (${uses[index]})` : label,
            value: (row: string[]) => at(row, index),
          }))}
        />
      </div>
      {enrollments.length > 0 && (
        <div>
          <h3>As they were understood</h3>
          <Table
            label="The first enrolments"
            rows={enrollments}
            columns={[
              { heading: "Student", value: (one) => at(one, 0) },
              { heading: "Sits the exam", value: (one) => at(one, 1) },
            ]}
          />
        </div>
      )}
    </div>
  );
}

/** An office shows student records only when asked, since its history tells who saw them. */
function AskedRows(): JSX.Element {
  const [attempt, complaint] = useAttempt();
  const [preview, setPreview] = useState<Preview | null>(null);
  if (preview) return <FirstRows preview={preview} />;
  return (
    <p class="row">
      <button type="button" onClick={() => attempt(ask<Preview | null>("first-rows").then(setPreview))}>
        Show the first rows
      </button>
      {complaint}
    </p>
  );
}

/** The first rows of the enrolments, what was made of them, and the means to say otherwise. */
export function TablePreview({ project, preview }: { project: Project; preview: Preview }): JSX.Element {
  const [attempt, complaint] = useAttempt();
  const scope = scopeOf(project, "data");
  const { columns, uses, layout, layouts } = preview;
  const labels = Object.fromEntries(columns.map((label) => [label, label]));
  const taken = (use: string): string[] => columns.filter((_, index) => uses[index] === use);
  const found = (text = ""): string => (text ? `As found: ${text}` : "Find it for me");
  const exams = scope.values.exam_columns ? listOf(scope.values.exam_columns).map(textOf) : taken("exam");
  const toggleExam = (label: string): void => {
    attempt(
      scope.set(
        "exam_columns",
        columns.filter((one) => exams.includes(one) !== (one === label)),
      ),
    );
  };
  return (
    <div class="preview">
      {preview.rows.length > 0 ? <FirstRows preview={preview} /> : <AskedRows key={project.state.revision} />}
      <div class="fields">
        <ChoiceField
          scope={scope}
          name="layout"
          label="The table has"
          choices={{ "": found(layouts[layout]), ...layouts }}
          wide
        />
        <ChoiceField
          scope={scope}
          name="student_column"
          label="Student column"
          choices={{ "": found(taken("student")[0]), ...labels }}
        />
        <ChoiceField
          scope={scope}
          name="status_column"
          label="Status column"
          choices={{ "": found(taken("status")[0]), ...labels, none: "None: keep every row" }}
        />
      </div>
      <fieldset class="doubt entry">
        <legend>Exam columns</legend>
        <p class="hint">Add the section column to give each section its own exam.</p>
        <div class="choices">
          {columns.map((label) => (
            <label>
              <input type="checkbox" checked={exams.includes(label)} onChange={() => toggleExam(label)} />
              {label}
            </label>
          ))}
        </div>
      </fieldset>
      {complaint}
    </div>
  );
}
