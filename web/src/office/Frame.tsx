import type { ComponentChildren, JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Member } from "./answers";
import { memberText } from "./wording";

export function Trouble({ message }: { message: string }): JSX.Element | null {
  return message ? (
    <p class="notice bad" role="alert">
      {message}
    </p>
  ) : null;
}

interface Props {
  title: string;
  me?: Member;
  nav?: ComponentChildren;
  trouble: string;
  children?: ComponentChildren;
}

/** The top bar and the body of each page that is not the workbench. */
export function Frame({ title, me, nav, trouble, children }: Props): JSX.Element {
  useEffect(() => {
    document.title = title;
  }, [title]);
  return (
    <>
      <header class="top office-top">
        <span class="brand">finals</span>
        <h1>{title}</h1>
        {nav && <nav aria-label="Views">{nav}</nav>}
        <span class="who apart">{me && memberText(me)}</span>
      </header>
      <main class="bench">
        <Trouble message={trouble} />
        {children}
      </main>
    </>
  );
}
