import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Project } from "./project";
import { scopeOf, textOf } from "./scope";
import { useAttempt } from "./useAttempt";

interface Props {
  project: Project;
  /** The setting that names the file, "settings" or "schedule". */
  kind: string;
  label: string;
  children: ComponentChildren;
  large?: boolean;
}

export function FilePicker({ project, kind, label, children, large }: Props): JSX.Element {
  const [attempt, complaint] = useAttempt();
  const [hovered, setHovered] = useState(false);
  const [table, key = ""] = kind.split(".");
  const scope = scopeOf(project, table);
  const present = textOf(scope.values[key]);
  const take = (files?: FileList | null): void => {
    if (files?.[0]) attempt(project.upload(kind, files[0]));
  };
  return (
    <div class="picker">
      <label
        class={`drop ${large ? "large" : ""} ${hovered ? "hovered" : ""}`}
        onDragOver={(event) => {
          event.preventDefault();
          setHovered(true);
        }}
        onDragLeave={() => setHovered(false)}
        onDrop={(event) => {
          event.preventDefault();
          setHovered(false);
          take(event.dataTransfer?.files);
        }}
      >
        <strong>{label}</strong>
        <span class="hint">{children}</span>
        <span class="action">{present ? `✓ ${present}` : "Drop a file here, or choose one"}</span>
        <input
          type="file"
          class="unseen"
          onChange={({ currentTarget: input }) => {
            take(input.files);
            input.value = "";
          }}
        />
      </label>
      {present && !large && (
        <button type="button" class="link" onClick={() => attempt(scope.set(key, ""))}>
          Do without {present}
        </button>
      )}
      {complaint}
    </div>
  );
}
