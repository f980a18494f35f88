import type { Project } from "./project";
import type { Setting, Settings } from "./state";

/** A new value, or how to get it from the one that stands when the edit's turn comes. */
export type Change = Setting | ((present: Setting | undefined) => Setting);

/** One table of the settings, as a form sees it. */
export interface Scope {
  values: Settings;
  /** An empty value removes the key. */
  set(key: string, change: Change): Promise<void>;
  faultAt(key: string): string | undefined;
}

export const listOf = (setting: Setting | undefined): Setting[] =>
  setting === undefined ? [] : Array.isArray(setting) ? setting : [setting];
export const textOf = (setting: Setting | undefined): string =>
  typeof setting === "string" ? setting : Array.isArray(setting) ? setting.map(textOf).join(", ") : "";
export const tableOf = (setting: Setting | undefined): Settings =>
  typeof setting === "object" && !Array.isArray(setting) ? setting : {};

export function assign(table: Settings, key: string, change: Change): void {
  const value = typeof change === "function" ? change(table[key]) : change;
  if (value.length === 0) delete table[key];
  else table[key] = value;
}

/** The top of the file, a table such as [calendar], or one of a list such as [[rule]]. */
export function scopeOf(
  project: Project,
  name?: string,
  index?: number,
  tidy?: (table: Settings, key: string) => void,
): Scope {
  const find = (root: Settings): Settings =>
    name === undefined ? root : tableOf(index === undefined ? root[name] : listOf(root[name])[index]);
  const { settings, fault } = project.state;
  return {
    values: find(settings),
    set: (key, value) =>
      project.editSettings((root) => {
        if (name !== undefined) root[name] ??= {};
        assign(find(root), key, value);
        tidy?.(find(root), key);
      }),
    faultAt: (key) =>
      fault?.path === [name, index, key || undefined].filter((part) => part !== undefined).join(".")
        ? fault.message
        : undefined,
  };
}
