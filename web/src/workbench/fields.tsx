import type { ComponentChildren, JSX } from "preact";
import { useEffect, useId, useState } from "preact/hooks";
import { type Change, listOf, type Scope, textOf } from "./scope";
import type { Field, Setting, Settings } from "./state";
import { Complaint, useAttempt } from "./useAttempt";

interface Props {
  scope: Scope;
  name: string;
  label: string;
  hint?: string;
  /** What holds while it is empty. */
  usual?: string;
  /** The id of a datalist. */
  suggestions?: string;
  wide?: boolean;
}

interface Control {
  id: string;
  "aria-invalid": boolean;
  "aria-describedby": string;
}

/** The id of the element that shows the project's fault, wherever that is. */
export const FAULT_ID = "fault";

function Frame({
  scope,
  name,
  label,
  hint,
  wide,
  children,
}: Props & {
  children: (control: Control, set: (change: Change) => void) => ComponentChildren;
}): JSX.Element {
  const id = useId();
  const [attempt, complaint] = useAttempt();
  const fault = scope.faultAt(name);
  return (
    <div class={wide || fault ? "field wide" : "field"}>
      <label for={id}>{label}</label>
      {children(
        { id, "aria-invalid": Boolean(fault), "aria-describedby": fault ? FAULT_ID : `${id}-hint` },
        (value) => attempt(scope.set(name, value)),
      )}
      <span class="hint" id={`${id}-hint`}>
        {hint}
      </span>
      {fault && <Complaint message={fault} id={FAULT_ID} />}
      {complaint}
    </div>
  );
}

export function TextField(props: Props & { date?: boolean }): JSX.Element {
  const stored = textOf(props.scope.values[props.name]);
  const [typed, setTyped] = useState(stored);
  useEffect(() => setTyped(stored), [stored]);
  const asDate = props.date && /^(\d{4}-\d\d-\d\d)?$/.test(stored);
  // A date picker reports each digit of a year as it is typed.
  const isHalfTyped = (value: string): boolean => Boolean(asDate) && value.startsWith("0");
  return (
    <Frame {...props}>
      {(control, set) => (
        <input
          {...control}
          type={asDate ? "date" : "text"}
          value={typed}
          list={props.suggestions}
          placeholder={props.usual}
          onInput={(event) => setTyped(event.currentTarget.value)}
          onChange={({ currentTarget: { value } }) => isHalfTyped(value) || set(value.trim())}
        />
      )}
    </Frame>
  );
}

/** The first choice is the usual one. */
export function ChoiceField(props: Props & { choices: Record<string, string> }): JSX.Element {
  const value = textOf(props.scope.values[props.name]) || (Object.keys(props.choices)[0] ?? "");
  return (
    <Frame {...props}>
      {(control, set) => (
        <select {...control} value={value} onChange={(event) => set(event.currentTarget.value)}>
          {Object.entries({ ...props.choices, [value]: props.choices[value] ?? value }).map(([key, text]) => (
            <option value={key}>{text}</option>
          ))}
        </select>
      )}
    </Frame>
  );
}

/** Entries are added one by one, since names may hold commas. */
export function ListField(props: Props & { initial?: string[] }): JSX.Element {
  const entriesOf = (setting: Setting | undefined): Setting[] => listOf(setting ?? props.initial);
  const entries = entriesOf(props.scope.values[props.name]);
  const without =
    (entry: Setting, index: number): Change =>
    (present) => {
      const texts = entriesOf(present).map(textOf);
      const place = texts[index] === textOf(entry) ? index : texts.indexOf(textOf(entry));
      return entriesOf(present).filter((_, other) => other !== place);
    };
  const add = (input: HTMLInputElement, set: (change: Change) => void): void => {
    const text = input.value.trim();
    if (text) set((present) => [...entriesOf(present), text]);
    input.value = "";
  };
  return (
    <Frame wide {...props}>
      {(control, set) => (
        <div class="entries">
          {entries.map((entry, index) => (
            <span class="chip">
              {textOf(entry)}
              <button
                type="button"
                aria-label={`Remove ${textOf(entry)}`}
                onClick={() => set(without(entry, index))}
              >
                ×
              </button>
            </span>
          ))}
          <input
            key="new"
            {...control}
            type="text"
            list={props.suggestions}
            placeholder={entries.length > 0 ? "Add" : props.usual}
            onChange={(event) => add(event.currentTarget, set)}
            onKeyDown={(event) => event.key === "Enter" && add(event.currentTarget, set)}
          />
        </div>
      )}
    </Frame>
  );
}

function FlagField(props: Props): JSX.Element {
  const checked = /^(true|yes|y|on|1)$/i.test(textOf(props.scope.values[props.name]));
  return (
    <Frame {...props}>
      {(control, set) => (
        <input
          {...control}
          type="checkbox"
          checked={checked}
          onChange={(event) => set(event.currentTarget.checked ? "true" : "")}
        />
      )}
    </Frame>
  );
}

/** The fields that the program describes. `suggestions` gives a key's datalist. */
export function Fields({
  scope,
  fields,
  suggestions = {},
}: {
  scope: Scope;
  fields: Field[];
  suggestions?: Record<string, string>;
}): JSX.Element {
  const field = ({ shape, choices = {}, ...described }: Field): JSX.Element => {
    const props = { ...described, scope, suggestions: suggestions[described.name] };
    if (shape === "choice") return <ChoiceField key={props.name} {...props} choices={choices} />;
    const Input = { text: TextField, list: ListField, flag: FlagField }[shape];
    return <Input key={props.name} {...props} />;
  };
  return <>{fields.filter(({ needs }) => !needs || scope.values[needs]).map(field)}</>;
}

/** Removes the keys that cannot stand beside one that was just set. */
export const tidyBy =
  (fields: Field[]) =>
  (table: Settings, key: string): void => {
    if (!table[key]) return;
    for (const other of fields.find(({ name }) => name === key)?.excludes ?? []) delete table[other];
  };
