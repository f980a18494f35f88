import { useEffect } from "preact/hooks";
import type { Project } from "./project";
import { tableOf } from "./scope";
import type { Settings } from "./state";

const browserZone = (): string => Intl.DateTimeFormat().resolvedOptions().timeZone;

/** A calendar that gets its first day gets this browser's time zone in the same step, unless it has one. */
export function addTimeZone(calendar: Settings, key: string): void {
  if (key === "first_day" && calendar.first_day) calendar.time_zone ??= browserZone();
}

/** Gives this browser's time zone to a term that came with dates and without one, once, as the step opens. */
export function useTimeZone(project: Project): void {
  const dated = Boolean(project.state.term?.slots[0]?.weekday);
  useEffect(() => {
    if (!dated || project.solving || tableOf(project.state.settings.calendar).time_zone) return;
    const change = { setting: ["calendar", "time_zone"], saw: null, value: browserZone() };
    // An edit redraws the page at once, which must not happen within an effect. If the server does not know
    // the zone, or a colleague has just set one, the edit is refused and the term stays as it was.
    queueMicrotask(() => project.change(() => [change], undefined, true).catch(() => undefined));
  }, [dated, project.solving]);
}
