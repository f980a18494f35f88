import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";

interface Props {
  title: string;
  lead: ComponentChildren;
  /** The words for yes. Without them it cannot be done. */
  yes?: string;
  /** Something would be lost, so no is the likelier answer. */
  isDoubtful: boolean;
  answer: (yes: boolean) => void;
  children?: ComponentChildren;
}

/** Asks before a step that replaces the user's work. */
export function Confirm({ title, lead, yes, isDoubtful, answer, children }: Props): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = (agreed: boolean) => (): void => {
    dialog.current?.close();
    answer(agreed);
  };
  return (
    <dialog ref={dialog} aria-labelledby={heading} onCancel={() => answer(false)}>
      <h2 id={heading}>{title}</h2>
      <p class="lead">{lead}</p>
      {children && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a long list must scroll by keyboard
        <section class="dialog-body" aria-label="What would change" tabIndex={0}>
          {children}
        </section>
      )}
      <p class="row">
        <button type="button" class={isDoubtful ? "primary" : ""} autofocus onClick={close(false)}>
          Keep what I have
        </button>
        {yes && (
          <button type="button" class={isDoubtful ? "" : "primary"} onClick={close(true)}>
            {yes}
          </button>
        )}
      </p>
    </dialog>
  );
}
