import type { JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { DifferenceList } from "./Differences";
import type { OfferReport } from "./state";
import { capitalised } from "./useAttempt";

interface Props {
  report: OfferReport;
  /** The setting that would name the file, and its label. */
  kind: string;
  label: string;
  answer: (yes: boolean) => void;
}

/** Shows what a file would change, and asks. */
export function OfferDialog({ report, kind, label, answer }: Props): JSX.Element {
  const { names, fault, usable, differences } = report;
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const what = names.length === 1 ? names[0] : `these ${names.length} files`;
  const isDoubtful = (fault !== null && !fault.question) || differences.facts.some(({ loss }) => loss);
  const close = (yes: boolean) => (): void => {
    dialog.current?.close();
    answer(yes);
  };
  return (
    <dialog ref={dialog} aria-labelledby={heading} onCancel={() => answer(false)}>
      <h2 id={heading}>{usable ? `Use ${what}?` : `${what} cannot be used`}</h2>
      <p class="lead">
        For: {label}. Nothing has changed yet.
        {kind === "settings" && " Your enrolments and other data files would stay."}
      </p>
      {fault && (
        <p class={fault.question ? "notice warning" : "notice bad"}>
          {fault.question && "It needs an answer from you next. "}
          {capitalised(fault.message)}
        </p>
      )}
      {(!fault || differences.facts.length > 0) && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a long list must scroll by keyboard
        <section class="dialog-body" aria-label="What would change" tabIndex={0}>
          <DifferenceList differences={differences} />
        </section>
      )}
      <p class="row">
        <button type="button" class={isDoubtful ? "primary" : ""} autofocus onClick={close(false)}>
          Keep what I have
        </button>
        {usable && (
          <button type="button" class={isDoubtful ? "" : "primary"} onClick={close(true)}>
            Use {names.length === 1 ? "this file" : "these files"}
          </button>
        )}
      </p>
    </dialog>
  );
}
