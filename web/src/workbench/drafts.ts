import type { Setting } from "./state";

/** Something that is typed and not yet saved. */
export interface Draft {
  /** What it is, and the step that shows it. */
  label: string;
  step: string;
  value: Setting;
  /** The saved value when the typing began. */
  saw?: Setting | null;
  /** Its key means nothing after a reload. */
  fleeting?: boolean;
}

/** Drafts outlast a change of step, a refusal and a reload, and the page asks before it is closed on one. */
export class Drafts {
  readonly all = new Map<string, Draft>();

  constructor(
    private readonly shelf: string,
    private readonly redraw: () => void,
  ) {
    try {
      this.all = new Map(JSON.parse(sessionStorage.getItem(shelf) ?? "[]"));
    } catch {
      // Without storage they last until a reload.
    }
    addEventListener("beforeunload", (event) => this.all.size > 0 && event.preventDefault());
  }

  get(key: string): Draft | undefined {
    return this.all.get(key);
  }

  set(key: string, draft: Omit<Draft, "step">): void {
    this.all.set(key, { step: location.hash, ...this.all.get(key), ...draft });
    this.shelve();
  }

  delete(key: string): void {
    if (this.all.delete(key)) this.shelve();
  }

  under(prefix: string): string[] {
    return [...this.all.keys()].filter((key) => key.startsWith(prefix));
  }

  private shelve(): void {
    try {
      sessionStorage.setItem(
        this.shelf,
        JSON.stringify([...this.all].filter(([, draft]) => !draft.fleeting)),
      );
    } catch {
      // As above.
    }
    this.redraw();
  }
}
