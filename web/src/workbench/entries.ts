import type { Setting, Settings } from "./state";

export type ListName = "rule" | "window";

/** One [[rule]] or [[window]], followed as others come and go, so that its form stays with it. */
export interface Entry {
  list: ListName;
  /** It ends in a full stop, and begins the keys of the entry's drafts. */
  key: string;
  table: Settings;
  /** -1 once it has gone. */
  index: number;
}

/** Equal for values that differ only in the order of their keys. */
export const fingerprint = (value: Setting | null | undefined): string =>
  JSON.stringify(value ?? null, (_, part) =>
    part?.constructor === Object
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  );

export const changedKeys = (one: Settings, other: Settings): string[] =>
  Object.keys({ ...one, ...other }).filter((key) => fingerprint(one[key]) !== fingerprint(other[key]));

/** A rule about other exams is another rule. */
function isEditOf(one: Settings, other: Settings): boolean {
  const keys = changedKeys(one, other);
  return keys.length === 1 && !["exams", "instructors", "departments"].includes(keys[0] ?? "");
}

let made = 0;

/** The entries for a new state's tables, and after them those that have gone and are `stillNeeded`. */
export function follow(
  list: ListName,
  earlier: Entry[],
  tables: Settings[],
  stillNeeded: (entry: Entry) => boolean,
): Entry[] {
  const waiting = new Map<string, Entry[]>();
  for (const entry of earlier) {
    const text = fingerprint(entry.table);
    waiting.set(text, [...(waiting.get(text) ?? []), entry]);
  }
  const same = tables.map((table) => waiting.get(fingerprint(table))?.shift());
  const left = new Set([...waiting.values()].flat());
  const entries = tables.map((table, index) => {
    const entry = same[index] ??
      [...left].find((one) => one.index >= 0 && isEditOf(one.table, table)) ?? {
        list,
        key: `${list} ${++made}.`,
      };
    left.delete(entry as Entry);
    return Object.assign(entry, { table, index });
  });
  for (const entry of left) entry.index = -1;
  return [...entries, ...[...left].filter(stillNeeded)];
}
