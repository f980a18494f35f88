import type { Slot } from "../../types";
import { dateText } from "../../words";

const DAY_MILLISECONDS = 86_400_000;
const DATED_LIST = /\d{4}-\d\d-\d\d( \d\d:\d\d)?(, \d{4}-\d\d-\d\d( \d\d:\d\d)?)*(?=[,)])/g;

/** Writes a rule's list of picked slots for reading: "23 Jan–27 Jan, 30 Jan at 09:00". */
export const withShortDates = (text: string): string =>
  text.replace(DATED_LIST, (list) => {
    const runsByTime = new Map<string, [string, string][]>();
    for (const [date = "", time = ""] of list.split(", ").map((phrase) => phrase.split(" "))) {
      if (Number.isNaN(Date.parse(date))) return list;
      const runs = runsByTime.get(time) ?? [];
      const last = runs.at(-1);
      if (last && Date.parse(date) - Date.parse(last[1]) === DAY_MILLISECONDS) last[1] = date;
      else runsByTime.set(time, [...runs, [date, date]]);
    }
    const runText = (run: string[]): string => [...new Set(run)].map(dateText).join("–");
    return [...runsByTime]
      .map(([time, runs]) => runs.map(runText).join(", ") + (time && ` at ${time}`))
      .join("; ");
  });

/** Turns the slots that are picked on a calendar into a rule's words, and back. */
export class SlotPhrases {
  constructor(
    private readonly slots: Slot[],
    private readonly names: string[],
  ) {}

  private where(holds: (slot: Slot, index: number) => boolean): number[] {
    return this.slots.flatMap((slot, index) => (holds(slot, index) ? [index] : []));
  }

  /** None for a phrase that only the program understands, such as "after 14:00". */
  slotsOf(phrase: string): number[] {
    return this.where((slot, index) =>
      [this.names[index], slot.date, slot.start, slot.weekday, `${index + 1}`].some(
        (name) => name?.toLowerCase() === phrase.toLowerCase(),
      ),
    );
  }

  /** Whole times and whole days go by one word. */
  phrasesFor(chosen: Set<number>): string[] {
    const left = new Set(chosen);
    const phrases = [];
    for (const part of ["date", "start"] as const) {
      for (const word of new Set(this.slots.map((slot) => slot[part]))) {
        const all = this.where((slot) => slot[part] === word);
        if (all.length < 2 || !all.every((slot) => chosen.has(slot)) || !all.some((slot) => left.has(slot)))
          continue;
        phrases.push(word);
        for (const slot of all) left.delete(slot);
      }
    }
    return [...phrases, ...this.names.filter((_, slot) => left.has(slot))];
  }

  /** Picks these slots, or drops them if all are picked. `meant` is what the program made of the phrases. */
  toggled(phrases: string[], slots: number[], meant: number[]): string[] {
    const plain = phrases.flatMap((phrase) => this.slotsOf(phrase));
    const others = phrases.filter((phrase) => this.slotsOf(phrase).length === 0);
    const picked = others.length > 0 ? [...plain, ...meant] : plain;
    if (!slots.every((slot) => picked.includes(slot)))
      return [...others, ...this.phrasesFor(new Set([...plain, ...slots]))];
    const rest = this.phrasesFor(new Set(picked.filter((slot) => !slots.includes(slot))));
    return meant.length > 0 ? rest : [...others, ...rest];
  }
}
