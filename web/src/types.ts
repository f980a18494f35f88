// Made from web/schema/types.json by: node web/schema/generate.mjs
// What src/write/page writes. Exams and slots are indexes from 0.

export type View = Term & {
  schedule: number[];
  summary: Summary;
  /** What ranks before the score, gravest first: broken rules, conflicts and forbidden cases. Less is better. */
  standing: number[];
  rules: {
    text: string;
    hard: boolean;
    faults: string[];
  }[];
  figures: Figure[];
  housing?: Housing;
  /** A report leaves out cases of fewer students than `below`, and counts the pairs and groups. */
  small: {
    below: number;
    hidden: number;
  };
  pairs: Hardship[];
  groups: Hardship[];
};
export type Report =
  | {
      kind: "schedule";
      title: string;
      view: View;
    }
  | Comparison
  | Sweep;

export interface Slot {
  date: string;
  weekday: string;
  start: string;
  end: string;
  closed: boolean;
}
export interface Course {
  name: string;
  title: string;
}
export interface Exam {
  name: string;
  title: string;
  size: number;
  /** Those of a group. */
  courses?: Course[];
}
export interface Term {
  title: string;
  students: number | null;
  seats: number;
  largeAbove: number;
  slots: Slot[];
  exams: Exam[];
}
export interface Figure {
  key: string;
  label: string;
  count: number;
  ofRooms?: boolean;
  paidFor?: number;
  points: number;
}
export interface Hardship {
  exams: number[];
  students: number;
  event: string;
  points: number;
}
export interface Diagnosis {
  proved_impossible: boolean;
  rules: string[];
  reason: string;
}
export interface Request {
  rule: string;
  met: boolean;
  obstacle: string;
  /** Its further cells in the table of requests, by heading. */
  columns: {
    [k: string]: string;
  };
}
export interface Summary {
  method: string | null;
  seconds: number;
  score: number;
  counted: string;
  students_without_hardship: number | null;
  overlaps: number | null;
  used_slots: number;
  requests: Request[];
  warnings: string[];
  violations: {
    rule?: string;
    message: string;
  }[];
  diagnosis: Diagnosis | null;
}

/** A room in a slot. It has no exams where only students who sit apart are in it. */
export interface Booking {
  room: number;
  slot: number;
  exams: number[];
  students: number;
  seats: number;
}
export interface Housing {
  rooms: {
    name: string;
    seats: number;
    closed: number[];
  }[];
  /** The rooms of each exam's class. */
  byExam: number[][];
  bookings: Booking[];
  points: number;
  unseated: number;
}
export interface Comparison {
  kind: "comparison";
  title: string;
  schedules: {
    name: string;
    /** Which students it is counted on. */
    note?: string;
    view: View;
  }[];
}

/** A row of runs.csv. */
export interface Run {
  [k: string]: string | number | boolean | null;
}
export interface Sweep {
  kind: "sweep";
  title: string;
  keys: string[];
  figures: string[];
  runs: Run[];
  picks: {
    run: number;
    why: string;
  }[];
  analysis: {
    target: string;
    runs_used: number;
    held_out_r2: number | null;
    warning: string | null;
    importance: {
      [k: string]: number;
    };
    runs: {
      run: number;
      shap: {
        [k: string]: number;
      };
    }[];
  };
}
