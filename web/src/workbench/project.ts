import { ask, post } from "./api";
import type { Settings, State, Status } from "./state";

const POLL_MILLISECONDS = { solving: 200, idle: 1000 };

/** The page's copy of the project. Requests go one at a time, so each edit builds on the one before. */
export class Project {
  /** Why the server cannot be reached. */
  trouble = "";
  /** Edits that are on their way. */
  unsaved = 0;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    public state: State,
    private readonly redraw: () => void,
  ) {
    this.watch();
  }

  get solving(): boolean {
    return this.state.job?.running ?? false;
  }

  edit(action: string, request: object = {}): Promise<void> {
    return this.change(({ revision }) => ask(action, { ...request, revision }));
  }

  editSettings(edit: (settings: Settings) => void): Promise<void> {
    return this.change(({ revision, settings: present }) => {
      const settings = structuredClone(present);
      edit(settings);
      return ask("settings", { settings, revision });
    });
  }

  async upload(role: string, file: File): Promise<void> {
    const limit = this.state.uploadLimit;
    if (file.size > limit)
      throw new Error(
        `${file.name} is past the limit of ${limit / 2 ** 20} MB. Export one term, with fewer columns.`,
      );
    return this.change(async ({ revision }) =>
      (await post(`upload?${new URLSearchParams({ revision, role, name: file.name })}`, file)).json(),
    );
  }

  private inTurn(task: () => Promise<void>): Promise<void> {
    const done = this.queue.then(task);
    this.queue = done.catch(() => undefined);
    return done;
  }

  private change(send: (state: State) => Promise<State>): Promise<void> {
    this.unsaved += 1;
    this.redraw();
    return this.inTurn(async () => {
      try {
        this.state = await send(this.state);
      } catch (error) {
        await this.catchUp();
        throw error;
      } finally {
        this.unsaved -= 1;
        this.redraw();
      }
    });
  }

  /** Takes in the solver's progress, and what another tab or an editor has changed. */
  private async catchUp(): Promise<void> {
    const seen = (): string => JSON.stringify([this.state.revision, this.state.job, this.trouble]);
    const before = seen();
    try {
      const status = await ask<Status>("status");
      this.state =
        status.revision === this.state.revision ? { ...this.state, ...status } : await ask<State>("state");
      this.trouble = "";
    } catch (error) {
      this.trouble = (error as Error).message;
    }
    if (seen() !== before) this.redraw();
  }

  private async watch(): Promise<void> {
    for (let waited = 0; ; waited += POLL_MILLISECONDS.solving) {
      await new Promise((wake) => setTimeout(wake, POLL_MILLISECONDS.solving));
      if (this.solving || waited % POLL_MILLISECONDS.idle === 0) await this.inTurn(() => this.catchUp());
    }
  }
}
