// Made from web/schema/publishing.json by: node web/schema/generate.mjs
// What src/publish puts into the students' page, and what src/server/publishing.cpp answers.

/**
 * Its kind, and the indexes of its stamp and of the earlier time and rooms.
 *
 * @minItems 4
 *
 */
export type PackedChange = ["new" | "time" | "room" | "cancelled", number, number, number];
/**
 * Name, title, the indexes of department, time and rooms, UID, the index of its stamp, and changes.
 *
 * @minItems 8
 *
 */
export type PackedExam = [string, string, number, number, number, string, number, PackedChange[]];

/** `from` and `to` are on the wall clock, as 2027-05-08T09:00. */
export interface Hours {
  day: string;
  from: string;
  to: string;
}
export interface Department {
  name: string;
  calendar: string;
}
export interface Stamp {
  moment: string;
  sequence: number;
}
export interface Edition {
  title: string;
  note: string;
  published: string;
  zone: string;
  /** A calendar file up to its first event. Empty in a term without dates. */
  calendarHead: string;
  departments: Department[];
  times: Hours[];
  rooms: string[];
  stamps: Stamp[];
  exams: PackedExam[];
}
export interface PublishWarning {
  heading: string;
  cases: string[];
}
export interface Publication {
  /** Why it would not be published unasked. */
  objections: PublishWarning[];
  warnings: PublishWarning[];
  notes: string[];
  /** The project has a publication. */
  published: boolean;
  /** An earlier one is kept beside it. */
  kept: boolean;
}
