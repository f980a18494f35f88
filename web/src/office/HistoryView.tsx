import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Section } from "../components/Section";
import { Table } from "../components/Table";
import type { History, HistoryLine } from "./answers";
import { Trouble } from "./Frame";
import { usePolled } from "./usePolled";
import { momentText } from "./wording";

const DETAILS_SHOWN = 3;

function Details({ line }: { line: HistoryLine }): JSX.Element {
  const lines = line.details.split("\n");
  if (lines.length <= DETAILS_SHOWN) return <span class="typed">{line.details}</span>;
  return (
    <details key={line.id}>
      <summary>{lines[0]} …</summary>
      <span class="typed">{lines.slice(1).join("\n")}</span>
    </details>
  );
}

export function HistoryView({ title, lead }: { title: string; lead: string }): JSX.Element {
  const [search, setSearch] = useState<{ text: string; before?: number }>({ text: "" });
  const { answer, trouble } = usePolled<History>("history", search);
  return (
    <Section title={title} lead={lead}>
      <label class="field search">
        Find in the history
        <input
          type="search"
          value={search.text}
          onInput={(event) => setSearch({ text: event.currentTarget.value })}
        />
      </label>
      <Trouble message={trouble} />
      {answer && (
        <Table
          label={title}
          rows={answer.lines}
          first={answer.lines.length}
          columns={[
            { heading: "When", value: ({ time }) => momentText(time) },
            { heading: "Who", value: ({ user }) => user || "(before the office had it)" },
            { heading: "What", value: ({ what }) => what },
            { heading: "Details", value: ({ details }) => details, show: (line) => <Details line={line} /> },
          ]}
        />
      )}
      <div class="row">
        {search.before !== undefined && (
          <button type="button" onClick={() => setSearch({ text: search.text })}>
            Newest
          </button>
        )}
        {answer?.more && (
          <button type="button" onClick={() => setSearch({ ...search, before: answer.lines.at(-1)?.id })}>
            Older
          </button>
        )}
      </div>
    </Section>
  );
}
