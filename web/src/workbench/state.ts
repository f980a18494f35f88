// Made from web/schema/state.json by: node web/schema/generate.mjs
// What src/server answers.
import type { Course, Hardship, Term, View } from "../types";

/** A part of finals.toml. */
export type Setting = string | Setting[] | Settings;
export type Fault = Notice & {
  /** Such as "rule.2.exams". Empty for a fault in a data file. */
  path: string;
};
export type State = Status & {
  folder: string;
  settings: Settings;
  forms: Forms;
  fault: Fault | null;
  notices: Notice[];
  preview: Preview | null;
  term: Term | null;
  view: View | null;
  /** As a Change names them. */
  slotNames: string[];
  examFacts: ExamFacts[];
  /** The rules of the settings, and then those of a file. */
  requests: RequestFacts[];
  board: BoardFacts | null;
  /** The last solve, new file or opened scenario. `changes` tells what it did. */
  upheaval: {
    label: string;
    serial: number;
  } | null;
  pinned: boolean[];
  /** The exams whose rooms are pinned. */
  roomsPinned: number[];
  /** Exams that are new or lost their slot, and stand in the best one that was free. */
  provisional: number[];
  /** How many exams a repair has just moved. */
  moved: number | null;
  undo: string | null;
  redo: string | null;
  scenarios: string[];
  methods: string[];
  uploadLimit: number;
};
export type Trouble = "conflict" | "rule" | "instructor" | "triple" | "wish";
export type Value = Setting | boolean | null;
/** One part of the action `change`: what it names, the value that it saw there, and the one that it wants. Null is none. A rule or window is known by all that it says. */
export type Change =
  | {
      setting: string[];
      saw: Value;
      value: Value;
    }
  | {
      list: "rule" | "window";
      saw: Settings | null;
      value: Settings | null;
    }
  | {
      exam: string;
      field: "slot" | "pinned" | "rooms" | "roomsPinned";
      saw: Value;
      value: Value;
    };

export interface Settings {
  [k: string]: Setting;
}

/** A key of the settings, as a form offers it. */
export interface Field {
  name: string;
  label: string;
  shape: "text" | "list" | "flag" | "choice";
  /** What holds while it is empty. */
  usual: string;
  /** Folded away until it is used. */
  advanced?: boolean;
  date?: boolean;
  /** The entries of a list that is not given. */
  initial?: string[];
  hint: string;
  /** Each value's words. The first is the usual one. */
  choices?: {
    [k: string]: string;
  };

  /** Keys that cannot stand beside it. */
  excludes?: string[];
  /** A key without which it means nothing. */
  needs?: string;
}
export interface Forms {
  ruleKinds: {
    name: string;
    title: string;
    fields: Field[];
  }[];
  /** The fields of each table of the settings. The top of the file has no name. */
  sections: {
    [k: string]: Field[];
  };

  /** The settings that name a file, by their whole keys. */
  files: {
    [k: string]: {
      label: string;
      hint: string;
    };
  };
  newWindow: Settings;
}
export interface Question {
  key: string;
  choices: string[];
  many: boolean;
}
export interface Notice {
  code: string;
  level: "note" | "warning" | "error";
  file: string;
  line: number;
  message: string;
  question?: Question;
}

/** The start of the enrolment table, and what was made of it. */
export interface Preview {
  /** Empty where none was found. */
  layout: string;
  layouts: {
    [k: string]: string;
  };
  columns: string[];
  uses: string[];
  rows: string[][];
  enrollments: string[][];
}
export interface Job {
  running: boolean;
  share: number;
  stage: string;
  best: number | null;
  keepsRules: boolean;
  nothingBetter: boolean;
  failure: string;
}
export interface Status {
  revision: string;
  job: Job | null;
}
export interface ExamFacts {
  departments: string[];
  instructors: string[];
  /** 0 where it is as long as its slot. */
  minutes: number;
}

/** A rule as it was understood. `remarks` are the headings and cells of a file's further columns. */
export interface RequestFacts {
  text: string;
  weight: number | null;
  exams: number[];
  slots: number[];
  remarks: string[][];
}
export interface BoardFacts {
  /** By exam. */
  trouble: Trouble[][];
  slots: {
    seats: number | null;
    trouble: {
      [k: string]: number;
    };
  }[];
  /** Pins on slots that the calendar lacks. */
  waitingPins: {
    exam: number;
    slot: string;
  }[];
  instructorClashes: number;
}

/** A change that would have overwritten `now` unseen. */
export interface Clash {
  change: number;
  what: string;
  saw: Value;
  now: Value;
  value: Value;
}
export interface Refusal {
  error: string;
  clashes?: Clash[];
}

/** The latest edits. `time` is in seconds since 1970. */
export interface Journal {
  entries: {
    serial: number;
    id: string;
    author: string;
    time: number;
    label: string;
    details: string[];
  }[];
}

/** Some exams, and what they add to a figure. */
export interface Case {
  exams: number[];
  count: number;
  text: string;
  students: string[];
}
export interface Cases {
  total: number;
  unlisted: number;
  cases: Case[];
}

/** The wanted move, and those that make way for it. `score` and `changes` are as in an Outcome. */
export interface Way {
  moves: {
    exam: number;
    slot: number;
    rooms: string[];
  }[];
  score: number;
  changes: number[];
}
export interface Ways {
  ways: Way[];
  /** Why there is none. */
  obstacle: string;
}
export interface Whereabouts {
  size: number;
  slot: {
    date: string;
    weekday: string;
    start: string;
  } | null;
  rooms: string[];
}
export interface ExamDifference {
  name: string;
  title: string;
  from: Whereabouts | null;
  to: Whereabouts | null;
}
export interface Differences {
  facts: {
    text: string;
    loss: boolean;
  }[];
  figures: {
    label: string;
    from: number | null;
    to: number;
  }[];
  exams: ExamDifference[];
}

/** What taking some files would do. */
export interface OfferReport {
  names: string[];
  /** It replaces and loses nothing. */
  harmless: boolean;
  /** It can be read, or a setting may make it so. */
  usable: boolean;
  fault: Fault | null;
  differences: Differences;
}
export interface PastedRequest {
  typed: string;
  rule: Settings | null;
  text: string;
  fault: string;
}
export interface PastedRequests {
  /** The first line, where it has headings. */
  headings: string;
  rows: PastedRequest[];
}

/** An exam in one slot. `score` and `changes`, by figure, are against its present slot. */
export interface Outcome {
  score: number;
  changes: number[];
  /** Those that its class would get. */
  rooms: number[];
  /** A rule of the rooms would be broken, and no other. */
  noRoom: boolean;
  hardFaults: string[];
  softFaults: string[];
  conflicts: number;
  /** The gravest. `unlisted` says how many more there are. */
  hardships: Hardship[];
  unlisted: number;
}

/** What a room offers an exam in its present slot. */
export interface RoomOffer {
  room: number;
  free: number;
  shared: boolean;
  /** Why it cannot be had, or empty. */
  obstacle: string;
}
export interface WhatIf {
  exam: number;
  slots: Outcome[];
  offers: RoomOffer[];
  /** The exams that share students with it. */
  neighbours: number[];
}
export interface Student {
  id: string;
  timePercent: number;
  /** For each of `exams`, what the student is enrolled in. */
  courses: Course[][];
  /** For each of `exams`. Empty in a term without rooms. */
  rooms: number[][];
  exams: number[];
  hardships: Hardship[];
  /** Slot -1 where none is free. */
  makeUps: {
    exam: number;
    reason: string;
    slot: number;
  }[];
}
