import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Section } from "../components/Section";
import { ask } from "../workbench/api";
import { useAttempt } from "../workbench/useAttempt";
import type { TermList } from "./answers";
import { Frame } from "./Frame";
import { HistoryView } from "./HistoryView";
import { usePolled } from "./usePolled";
import { sharingWords } from "./wording";

function NewTerm({ terms }: Pick<TermList, "terms">): JSX.Element {
  const [attempt, complaint] = useAttempt();
  const start = async (form: HTMLFormElement): Promise<void> => {
    const { id } = await ask<{ id: string }>("office/new-term", Object.fromEntries(new FormData(form)));
    location.assign(`terms/${id}/`);
  };
  return (
    <Section
      title="Start a term"
      lead="From an earlier term it takes the calendar, rules, weights and rooms, and no student, exam or request."
    >
      <form
        class="row bottom"
        onSubmit={(event) => {
          event.preventDefault();
          void attempt(start(event.currentTarget));
        }}
      >
        <label class="field">
          Name <input name="name" required maxLength={100} placeholder="Spring 2027" />
        </label>
        <label class="field">
          Start from
          <select name="from">
            {terms.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
            <option key="" value="">
              Nothing
            </option>
          </select>
        </label>
        <label class="field">
          First day of exams, if known <input name="firstDay" type="date" max="9999-12-31" />
        </label>
        <button type="submit" class="primary">
          Start the term
        </button>
        {complaint}
      </form>
    </Section>
  );
}

function DeleteTerm({ id, name, done }: { id: string; name: string; done: () => void }): JSX.Element {
  const [typed, setTyped] = useState<string | null>(null);
  const [attempt, complaint] = useAttempt();
  if (typed === null) {
    return (
      <button type="button" class="apart" aria-label={`Delete ${name}`} onClick={() => setTyped("")}>
        Delete…
      </button>
    );
  }
  return (
    <form
      class="row bottom whole"
      onSubmit={(event) => {
        event.preventDefault();
        void attempt(ask(`../terms/${id}/api/office/delete-term`, { name: typed }).then(done));
      }}
    >
      <label class="field">
        Its students, schedule, requests and history go for good. Type its name:
        <input value={typed} onInput={(event) => setTyped(event.currentTarget.value)} />
      </label>
      <button type="submit" class="danger" disabled={typed.trim() !== name}>
        Delete for good
      </button>
      <button type="button" onClick={() => setTyped(null)}>
        Keep it
      </button>
      {complaint}
    </form>
  );
}

export function TermsPage(): JSX.Element {
  const { answer, trouble, refresh } = usePolled<TermList>("terms");
  const schedules = answer?.me.role === "scheduler";
  const none = schedules ? "There is none yet. Start one below." : "The office has shared nothing yet.";
  return (
    <Frame title="Final exams" me={answer?.me} trouble={trouble}>
      {answer && (
        <Section title="Terms" lead={answer.terms.length === 0 && none}>
          <ul class="records">
            {answer.terms.map(({ id, name, sharing }) => (
              <li key={id} class="row">
                <a class="term-name" href={`terms/${id}/`}>
                  {name}
                </a>
                <span class="quiet">{sharingWords[sharing][0]}</span>
                {schedules && <DeleteTerm id={id} name={name} done={refresh} />}
              </li>
            ))}
          </ul>
        </Section>
      )}
      {schedules && <NewTerm terms={answer.terms} />}
      {schedules && <HistoryView title="History of the office" lead="Each term has a history of its own." />}
    </Frame>
  );
}
