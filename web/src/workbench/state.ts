// What src/server answers.
import type { Hardship, Term, View } from "../types";

/** A part of finals.toml. */
export type Setting = string | Setting[] | Settings;
export interface Settings {
  [key: string]: Setting | undefined;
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

export interface State extends Status {
  folder: string;
  settings: Settings;
  fault: Fault | null;
  notes: string[];
  term: Term | null;
  view: View | null;
  pinned: boolean[];
  /** Exams that are new or lost their slot, and stand in the best one that was free. */
  provisional: number[];
  /** How many exams a repair has just moved. */
  moved: number | null;
  undo: string | null;
  redo: string | null;
  scenarios: string[];
  methods: string[];
  uploadLimit: number;
}

/** An exam in one slot. `score` and `changes`, by figure, are against its present slot. */
export interface Outcome {
  score: number;
  changes: number[];
  hardFaults: string[];
  softFaults: string[];
  conflicts: number;
  /** The gravest, and how many more there are. */
  hardships: Hardship[];
  unlisted: number;
}

export interface WhatIf {
  exam: number;
  slots: Outcome[];
  /** The exams that share students with it. */
  neighbours: number[];
}

export interface Student {
  id: string;
  timePercent: number;
  exams: number[];
  hardships: Hardship[];
  /** Slot -1 where none is free. */
  makeUps: { exam: number; reason: string; slot: number }[];
}
