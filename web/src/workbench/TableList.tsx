import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { FAULT_ID } from "./fields";
import type { Project } from "./project";
import { assign, listOf, type Scope, scopeOf } from "./scope";
import type { Settings } from "./state";
import { Complaint, useAttempt } from "./useAttempt";

interface Props {
  project: Project;
  /** "rule" or "window", and what the user calls one. */
  name: string;
  noun: string;
  fresh: Settings;
  fields: (scope: Scope) => ComponentChildren;
  /** Removes what a changed key has made needless. */
  tidy: (table: Settings, key: string) => void;
}

/** A form for each [[rule]] or [[window]]. A new one stays in the page until it is added. */
export function TableList({ project, name, noun, fresh, fields, tidy }: Props): JSX.Element {
  const [draft, setDraft] = useState<Settings | null>(null);
  const [attempt, complaint] = useAttempt();
  const remove = (index: number): Promise<void> =>
    project.editSettings((root) => assign(root, name, listOf(root[name]).toSpliced(index, 1)));
  const add = async (table: Settings): Promise<void> => {
    if (await attempt(project.editSettings((root) => assign(root, name, [...listOf(root[name]), table]))))
      setDraft(null);
  };
  const draftScope = (values: Settings): Scope => ({
    values,
    faultAt: () => undefined,
    set: async (key, value) => {
      assign(values, key, value);
      tidy(values, key);
      setDraft({ ...values });
    },
  });
  return (
    <>
      {listOf(project.state.settings[name]).map((_, index) => {
        const scope = scopeOf(project, name, index, tidy);
        const fault = scope.faultAt("");
        return (
          <fieldset class="entry" aria-label={`${noun} ${index + 1}`}>
            <div class="fields">{fields(scope)}</div>
            {fault && <Complaint message={fault} id={FAULT_ID} />}
            <button type="button" class="link" onClick={() => attempt(remove(index))}>
              Remove this {noun}
            </button>
          </fieldset>
        );
      })}
      {draft ? (
        <fieldset class="entry draft" aria-label={`new ${noun}`}>
          <div class="fields">{fields(draftScope(draft))}</div>
          <p class="row">
            <button type="button" class="primary" onClick={() => add(draft)}>
              Add this {noun}
            </button>
            <button type="button" onClick={() => setDraft(null)}>
              Cancel
            </button>
          </p>
        </fieldset>
      ) : (
        <button type="button" onClick={() => setDraft({ ...fresh })}>
          New {noun}
        </button>
      )}
      {complaint}
    </>
  );
}
