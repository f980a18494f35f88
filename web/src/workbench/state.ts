// Made from web/schema/state.json by: node web/schema/generate.mjs
// What src/server answers.
import type { Course, Hardship, Term, View } from "../types";

/** A part of finals.toml. */
export type Setting = string | Setting[] | Settings;
export type State = Status & {
  folder: string;
  settings: Settings;
  forms: Forms;
  fault: Fault | null;
  notes: string[];
  preview: Preview | null;
  term: Term | null;
  view: View | null;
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
  weights: Field[];
  finerWeights: Field[];
  window: Field[];
  makeUps: Field[];
  rooms: Field[];
  newWindow: Settings;
  calendar: {
    days: number;
    times: string[];
    minutes: number;
  };
  frontLoad: {
    size_cutoff: number;
    slot_cutoff: number;
  };
}
export interface Question {
  key: string;
  choices: string[];
  many: boolean;
}
export interface Fault {
  /** Such as "rule.2.exams". Empty for a fault in a data file. */
  path: string;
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
  failure: string;
}
export interface Status {
  revision: string;
  job: Job | null;
}

/** An exam in one slot. `score` and `changes`, by figure, are against its present slot. */
export interface Outcome {
  score: number;
  changes: number[];
  /** Those that its class would get. */
  rooms: number[];
  /** A rule of the rooms would be broken. */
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
