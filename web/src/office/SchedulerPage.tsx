import type { JSX } from "preact";
import { counted } from "../words";
import { App } from "../workbench/App";
import { ask } from "../workbench/api";
import type { Project } from "../workbench/project";
import { useAttempt } from "../workbench/useAttempt";
import type { TermStatus } from "./answers";
import { HistoryView } from "./HistoryView";
import { Inbox } from "./Inbox";
import { usePolled } from "./usePolled";
import { memberText, sharingWords } from "./wording";

const solveWords: Record<string, string> = {
  solve: "A solve",
  repair: "A repair",
  "choose-rooms": "A choice of rooms",
};

function OfficeBar({ status, refresh }: { status: TermStatus; refresh: () => void }): JSX.Element {
  const [attempt, complaint] = useAttempt();
  return (
    <aside class="office-bar row" aria-label="The office">
      <a href="../../">All terms</a>
      <span>
        {status.name} · {sharingWords[status.sharing][0]}
      </span>
      <span class="row" role="status">
        {status.waiting.map(({ id, user, action, ahead }) => (
          <span key={id} class="tag fair">
            {solveWords[action]} by {user} waits behind {counted(ahead, "other")}.{" "}
            <button
              type="button"
              class="link"
              onClick={() => attempt(ask("office/cancel-solve", { id }).finally(refresh))}
            >
              Cancel it
            </button>
          </span>
        ))}
      </span>
      <span class="apart">{memberText(status.me)}</span>
      {complaint}
    </aside>
  );
}

/** The workbench, with the office's own steps. */
export function SchedulerPage({ project, first }: { project: Project; first: TermStatus }): JSX.Element {
  const { answer, refresh } = usePolled<TermStatus>("status");
  const status = answer ?? first;
  const extraSteps = {
    departments: {
      title: status.openRequests ? `Departments (${status.openRequests})` : "Departments",
      content: <Inbox status={status} refreshStatus={refresh} />,
    },
    history: {
      title: "History",
      content: <HistoryView title="History" lead="Who changed what, and who was shown student records." />,
    },
  };
  return (
    <>
      <OfficeBar status={status} refresh={refresh} />
      <App project={project} extraSteps={extraSteps} />
    </>
  );
}
