import { saveAs } from "../saveAs";
import type { Exam } from "./exams";
import type { Edition } from "./types";

const escaped = (text: string): string => text.replace(/[\\;,]/g, "\\$&").replace(/\r\n?|\n/g, "\\n");
const compact = (moment: string): string => moment.replace(/[-:]/g, "");

/** Lines hold at most 75 bytes, and break only between characters. */
function folded(line: string): string {
  const encoder = new TextEncoder();
  let text = "";
  let bytes = 0;
  for (const letter of line) {
    const size = encoder.encode(letter).length;
    if (bytes + size > 75) {
      text += "\r\n ";
      bytes = 1;
    }
    text += letter;
    bytes += size;
  }
  return `${text}\r\n`;
}

/** The same events as src/write/files/calendar_file.cpp makes for the departments. */
function calendarOf({ calendarHead, zone }: Edition, exams: Exam[]): string {
  const named = calendarHead.includes("BEGIN:VTIMEZONE");
  const time = (wallClock: string): string =>
    `${named ? `;TZID=${zone}` : ""}:${compact(wallClock)}00${zone && !named ? "Z" : ""}`;
  const lines = exams.flatMap(({ name, title, hours, rooms, uid, stamp, cancelled }) => [
    "BEGIN:VEVENT",
    `UID:${uid}`,
    `DTSTAMP:${compact(stamp.moment)}`,
    `SEQUENCE:${stamp.sequence}`,
    `DTSTART${time(hours.from)}`,
    `DTEND${time(hours.to)}`,
    `SUMMARY:${cancelled ? "Cancelled: " : ""}${escaped(name)}`,
    ...(cancelled ? ["STATUS:CANCELLED"] : []),
    ...(rooms ? [`LOCATION:${escaped(rooms)}`] : []),
    `DESCRIPTION:Final exam${title && `: ${escaped(title)}`}`,
    "END:VEVENT",
  ]);
  return calendarHead + [...lines, "END:VCALENDAR"].map(folded).join("");
}

export function saveCalendar(edition: Edition, exams: Exam[]): void {
  saveAs(new Blob([calendarOf(edition, exams)], { type: "text/calendar;charset=utf-8" }), "my-exams.ics");
}
