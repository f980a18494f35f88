// Made from web/schema/office.json by: node web/schema/generate.mjs
// What src/office answers.

export type Sharing = "closed" | "requests" | "draft";

export interface Member {
  user: string;
  role: "viewer" | "department" | "scheduler";
  departments: string[];
}
export interface TermList {
  me: Member;
  terms: {
    id: string;
    name: string;
    sharing: Sharing;
  }[];
}
export interface TermStatus {
  id: string;
  name: string;
  sharing: Sharing;
  me: Member;
  /** Changes whenever the draft does. */
  revision: string;
  /** For a scheduler. */
  openRequests: number | null;
  /** The term's solves that wait for their turn. */
  waiting: {
    id: number;
    user: string;
    action: string;
    ahead: number;
  }[];
}
export interface DraftSlot {
  /** By which a request names it. */
  name: string;
  date: string;
  weekday: string;
  start: string;
  end: string;
  closed: boolean;
}
export interface Course {
  name: string;
  title: string;
  department: string;
  /** 0 where it is as long as its slot. */
  minutes: number;
  /** Null without a schedule that the member may see. */
  slot: number | null;
  rooms: string[];
}
export interface Draft {
  slots: DraftSlot[];
  /** The courses that the member may ask about. */
  own: string[];
  courses: Course[];
}

/** An exam in one slot. Students are counted in words, which hide a number below five. */
export interface Outlook {
  verdict: "fine" | "worse" | "conflict" | "no room" | "rule" | "closed";
  conflicts: string;
  triples: string;
  backToBacks: string;
}
export interface CanItMove {
  slots: Outlook[];
}
export interface ExamRequest {
  id: number;
  /** In seconds since 1970. */
  time: number;
  user: string;
  department: string;
  exam: string;
  type: "only_in" | "not_in";
  slots: string[];
  reason: string;
  status: "open" | "accepted" | "wish" | "declined" | "withdrawn";
  decider: string;
  answer: string;
  /** The exam's slot. */
  present: string | null;
  met: boolean | null;
}
export interface RequestCost {
  obstacle: string;
  /** The best one that would meet the request. Null, with no obstacle, where it is met. */
  move: {
    slot: string;
    score: number;
    conflicts: number;
    changes: {
      label: string;
      change: number;
    }[];
    hardFaults: string[];
  } | null;
}
export interface HistoryLine {
  id: number;
  time: number;
  user: string;
  kind: "change" | "access";
  what: string;
  details: string;
}
export interface History {
  lines: HistoryLine[];
  more: boolean;
}
