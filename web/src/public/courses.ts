import type { Exam } from "./exams";

/** Runs of letters and of digits, without case or accents. */
function wordsOf(text: string): string[] {
  const plain = text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return plain.match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** The same for "MATH 101", "math101" and "Math-101". */
const keyOf = (text: string): string => wordsOf(text).join("");

/** Finds the exams that a student means by what they type or paste. */
export class CourseFinder {
  private readonly byKey = new Map<string, Exam[]>();
  private readonly entries: { exam: Exam; key: string; text: string }[];
  private readonly longestKey: number;
  private readonly subjects: Set<string>;

  constructor(exams: Exam[]) {
    this.entries = exams.map((exam) => ({
      exam,
      key: keyOf(exam.name),
      text: keyOf(exam.name + exam.title),
    }));
    for (const { exam, key } of this.entries) this.byKey.set(key, [...(this.byKey.get(key) ?? []), exam]);
    this.subjects = new Set(this.entries.map(({ key }) => key.replace(/\d.*/, "")));
    this.longestKey = this.entries.reduce((longest, { key }) => Math.max(longest, key.length), 0);
  }

  /** Those with every word in their code or title, and first those whose code starts so. */
  suggestions(typed: string): Exam[] {
    const words = wordsOf(typed);
    const start = words.join("");
    const found = start ? this.entries.filter(({ text }) => words.every((word) => text.includes(word))) : [];
    return found
      .sort((a, b) => Number(b.key.startsWith(start)) - Number(a.key.startsWith(start)))
      .map(({ exam }) => exam);
  }

  /** The courses named in a list or a pasted timetable, and what looks like a course but has no exam. */
  read(text: string): { found: Exam[]; unknown: string[] } {
    const exact = this.entries.find(({ exam }) => exam.name === text.trim());
    if (exact) return { found: [exact.exam], unknown: [] };
    const found: Exam[] = [];
    const unknown: string[] = [];
    for (const line of text.split(/[\r\n]+/)) {
      const { exams, rest } = this.readLine(line);
      found.push(...exams);
      const codes = rest.match(/\b(?:[a-z]{2,5} ?\d{3,}\w*|(?=\w*[a-z])(?=\w*\d\w*\d)\w{5,})\b/g) ?? [];
      unknown.push(...codes.map((code) => code.toUpperCase()));
      const entries = line.split(/[,;]/).flatMap((part) => this.lostCodeIn(part, codes));
      unknown.push(...entries);
      if (exams.length + codes.length + entries.length === 0 && line.trim())
        unknown.push(line.trim().slice(0, 40));
    }
    return { found: [...new Set(found)], unknown: [...new Set(unknown)] };
  }

  /** An entry that is just a number, as in "MATH 101, 102", or one of this term's subjects and a number. */
  private lostCodeIn(part: string, listed: string[]): string[] {
    const key = keyOf(part);
    const subject = /^(\p{L}*)\d+[a-z]?$/u.exec(key)?.[1];
    if (subject === undefined || this.readLine(part).exams.length > 0) return [];
    const isCode = subject === "" ? /^\s*\w+\s*$/.test(part) : this.subjects.has(subject);
    return isCode && !listed.some((code) => keyOf(code) === key) ? [part.trim()] : [];
  }

  /** At each word, the longest run of words that spells a code. */
  private readLine(line: string): { exams: Exam[]; rest: string } {
    const words = wordsOf(line);
    const exams: Exam[] = [];
    let rest = "";
    for (let first = 0; first < words.length; ) {
      let best: { named: Exam[]; end: number } | undefined;
      let key = "";
      for (let end = first; end < words.length && key.length < this.longestKey; ) {
        key += words[end++];
        const named = this.byKey.get(key);
        if (named) best = { named, end };
      }
      exams.push(...(best?.named ?? []));
      rest += best ? " | " : ` ${words[first]}`;
      first = best?.end ?? first + 1;
    }
    return { exams, rest };
  }
}
