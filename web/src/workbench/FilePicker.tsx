import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Project } from "./project";
import { listOf, scopeOf, textOf } from "./scope";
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
  const names = listOf(scope.values[key]);
  const present = names.length > 3 ? `${names.length} files` : textOf(scope.values[key]);
  const several = kind === "data.enrollments";
  const upload = async (files: File[]): Promise<void> => {
    for (const [index, file] of files.entries()) await project.upload(index > 0 ? `${kind}+` : kind, file);
  };
  const take = (files?: FileList | null): void => {
    attempt(upload(Array.from(files ?? []).slice(0, several ? undefined : 1)));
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
          multiple={several}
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
