import type { JSX } from "preact";
import { Confirm } from "./Confirm";
import { DifferenceList } from "./Differences";
import type { OfferReport } from "./state";

const MOST_NAMES = 6;

interface Props {
  report: OfferReport;
  /** The setting that would name the file, and its label. */
  kind: string;
  label: string;
  answer: (yes: boolean) => void;
}

/** Shows what a file would change, and asks. */
export function OfferDialog({ report, kind, label, answer }: Props): JSX.Element {
  const { names, fault, usable, differences } = report;
  const what = names.length === 1 ? names[0] : `these ${names.length} files`;
  const lead = [
    `For: ${label}. Nothing has changed yet.`,
    names.length > 1 &&
      `All would be read as enrolments: ${names.slice(0, MOST_NAMES).join(", ")}${names.length > MOST_NAMES ? " …" : "."} Exams, slots and rooms have boxes of their own, once the enrolments are in.`,
    kind === "settings" && "Your enrolments and other data files would stay.",
    fault &&
      (["no_dates", "outside_project"].includes(fault.code) ||
        ["calendar.first_day", "calendar.slots"].includes(fault.path)) &&
      "If you have a file of slots, add that first.",
  ];
  return (
    <Confirm
      title={usable ? `Use ${what}?` : `${what} cannot be used`}
      lead={lead.filter(Boolean).join(" ")}
      yes={usable ? `Use ${names.length === 1 ? "this file" : "these files"}` : undefined}
      isDoubtful={(fault !== null && !fault.question) || differences.facts.some(({ loss }) => loss)}
      answer={answer}
    >
      {fault && (
        <p class={fault.question ? "notice warning" : "notice bad"}>
          {fault.question && "It needs an answer from you next. "}
          {fault.message}
        </p>
      )}
      {differences.facts.length + differences.figures.length + differences.exams.length > 0 && (
        <DifferenceList differences={differences} />
      )}
    </Confirm>
  );
}
