import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Chart } from "../components/Chart";
import { Section } from "../components/Section";
import { type Column, Table } from "../components/Table";
import { Stat } from "../components/Verdict";
import type { Run, Sweep } from "../types";
import { at, counted, number } from "../words";
import { beeswarmChart, figureName, importanceChart, tradeOffChart } from "./sweepCharts";

interface ChoiceProps {
  label: string;
  value: string;
  among: string[];
  choose: (value: string) => void;
}

function Choice({ label, value, among, choose }: ChoiceProps): JSX.Element {
  return (
    <label class="field">
      {label}
      <select value={value} onChange={(event) => choose(event.currentTarget.value)}>
        {among.map((key) => (
          <option value={key}>{figureName(key)}</option>
        ))}
      </select>
    </label>
  );
}

function TradeOffs({ sweep }: { sweep: Sweep }): JSX.Element {
  const terms = [...new Set(sweep.runs.map((run) => `${run.term}`))];
  const [term, setTerm] = useState(at(terms, 0));
  const [x, setX] = useState("back_to_back");
  const [y, setY] = useState("reschedules");
  const runs = sweep.runs.filter(
    (run) => run.feasible && run.term === term && run[x] !== null && run[y] !== null,
  );
  return (
    <Section
      title="Trade-offs"
      lead="A run is in the Pareto set if no other is as good in every kind of case and in the length of the exam period, and better in one."
    >
      <div class="fields controls">
        {terms.length > 1 && <Choice label="Term" value={term} among={terms} choose={setTerm} />}
        <Choice label="Across" value={x} among={sweep.figures} choose={setX} />
        <Choice label="Up" value={y} among={sweep.figures} choose={setY} />
      </div>
      <p class="legend">
        <span class="mark accent">◆</span> Pareto set <span class="mark">○</span> Other runs that keep the
        hard rules
      </p>
      {runs.length > 0 ? (
        <Chart
          label={`${figureName(y)} against ${figureName(x)}`}
          options={() => tradeOffChart(sweep, runs, x, y)}
        />
      ) : (
        <p class="quiet">No run keeps the hard rules.</p>
      )}
    </Section>
  );
}

function Drivers({ sweep }: { sweep: Sweep }): JSX.Element {
  const { target, runs_used: used, held_out_r2: fit, warning, runs } = sweep.analysis;
  const quality =
    fit === null
      ? ""
      : ` On runs that it has not seen, its fit is R² = ${fit.toFixed(2)}, where 1 is perfect.`;
  return (
    <Section
      title={`What drives the result: ${figureName(target).toLowerCase()}`}
      lead={`From a random forest fitted to ${counted(used, "run")}.${quality}`}
    >
      {warning && <p class="notice warning">{warning}</p>}
      {runs.length > 0 && (
        <div class="columns">
          <div>
            <p class="legend">How much each setting matters</p>
            <Chart label="The importance of each setting" options={() => importanceChart(sweep)} />
          </div>
          <div>
            <p class="legend">
              A mark for each run: <span class="mark strong">●</span> low value{" "}
              <span class="mark accent">▲</span> high value <span class="mark">■</span> middle, or no number
            </p>
            <Chart label="The effect of each setting in each run" options={() => beeswarmChart(sweep)} />
          </div>
        </div>
      )}
    </Section>
  );
}

function runColumns(sweep: Sweep, figures: string[]): Column<Run>[] {
  return [
    { heading: "Run", value: (run) => Number(run.run), numeric: true },
    ...sweep.keys.map(
      (key): Column<Run> => ({
        heading: key,
        value: (run) => (Number.isNaN(Number(run[key])) ? `${run[key]}` : Number(run[key])),
        show: (run) => `${run[key]}`,
      }),
    ),
    ...figures.map(
      (key): Column<Run> => ({
        heading: figureName(key),
        value: (run) => (run[key] === null ? null : Number(run[key])),
        numeric: true,
      }),
    ),
  ];
}

function outcome(run: Run): string {
  if (run.pareto) return "◆ Pareto set";
  return run.feasible ? `${run.cause && `Conflicts: ${run.cause}`}` : `✕ Infeasible: ${run.cause}`;
}

export function SweepReport({ sweep }: { sweep: Sweep }): JSX.Element {
  const count = (test: (run: Run) => unknown): string => number(sweep.runs.filter(test).length);
  const picks = sweep.picks.map(({ run, why }): Run => ({ ...at(sweep.runs, run - 1), why }));
  const shown = sweep.figures.filter((key) => !["score", "reschedules"].includes(key));
  return (
    <>
      <Section title="The study">
        <dl class="stats">
          <Stat label="Runs" value={number(sweep.runs.length)} />
          <Stat label="Keep every hard rule" value={count((run) => run.feasible)} />
          <Stat label="Also have no conflict" value={count((run) => run.feasible && run.conflict === 0)} />
          <Stat label="In the Pareto set" value={count((run) => run.pareto)} />
        </dl>
      </Section>
      {picks.length > 0 && (
        <Section
          title="Good schedules that differ"
          lead="The common score prices every run by the same weights. The table of all runs says where each schedule is."
        >
          <Table
            label="Good schedules"
            rows={picks}
            columns={[
              { heading: "Why", value: (run) => `${run.why}` },
              ...runColumns(sweep, ["common_score", "period_days", "conflict", "triple", "back_to_back"]),
            ]}
          />
        </Section>
      )}
      <TradeOffs sweep={sweep} />
      <Drivers sweep={sweep} />
      <Section title="All runs" lead="Click a heading to sort.">
        <Table
          label="All runs"
          sortable
          rows={sweep.runs}
          columns={[
            ...runColumns(sweep, shown),
            {
              heading: "Outcome",
              value: (run) => outcome(run) || null,
              show: (run) => (
                <span class="one-line" title={`${run.reason}`}>
                  {outcome(run)}
                </span>
              ),
            },
            {
              heading: "Schedule",
              value: (run) => `${run.schedule}`,
              show: (run) => run.schedule && <a href={`./${run.schedule}`}>CSV</a>,
            },
          ]}
        />
      </Section>
    </>
  );
}
