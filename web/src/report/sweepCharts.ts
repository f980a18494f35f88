import { barX, dot, type PlotOptions, pointer, ruleX, text, tip } from "@observablehq/plot";
import { colours } from "../components/Chart";
import type { Run, Sweep } from "../types";
import { at, eventNames } from "../words";

const ROW_PIXELS = 64;
const LETTER_PIXELS = 7;

const figureNames: Record<string, string> = {
  ...eventNames,
  score: "Score",
  common_score: "Common score",
  reschedules: "Reschedules",
  period_days: "Days",
  used_slots: "Slots used",
};

export const figureName = (key: string): string => figureNames[key] ?? key;

export function tradeOffChart(sweep: Sweep, runs: Run[], x: string, y: string): PlotOptions {
  const place = { x: (run: Run) => Number(run[x]), y: (run: Run) => Number(run[y]) };
  const title = (run: Run): string =>
    [`Run ${run.run}`, ...sweep.keys.map((key) => `${key} = ${run[key]}`)].join("\n");
  const picked = runs.filter((run) => sweep.picks.some((pick) => pick.run === run.run));
  return {
    height: 420,
    marginLeft: 64,
    marginTop: 34,
    marginBottom: 44,
    inset: 18,
    grid: true,
    x: { label: figureName(x) },
    y: { label: figureName(y) },
    marks: [
      dot(
        runs.filter((run) => !run.pareto),
        { ...place, stroke: colours.faint, r: 3.5 },
      ),
      dot(
        runs.filter((run) => run.pareto),
        { ...place, fill: colours.accent, symbol: "diamond", r: 5 },
      ),
      // Each at its own height, since good runs lie close together.
      ...picked.map((run, index) =>
        text([run], {
          ...place,
          text: () => `Run ${run.run}`,
          dy: -14 - 12 * (index % 3),
          fill: "black",
          stroke: "white",
        }),
      ),
      tip(runs, pointer({ ...place, title })),
    ],
  };
}

function byKey(sweep: Sweep): PlotOptions {
  const keys = Object.keys(sweep.analysis.importance);
  return {
    height: 60 + ROW_PIXELS * keys.length,
    marginLeft: 20 + LETTER_PIXELS * Math.max(...keys.map((key) => key.length)),
    marginRight: 50,
    marginTop: 16,
    marginBottom: 44,
  };
}

export function importanceChart(sweep: Sweep): PlotOptions {
  const bars = Object.entries(sweep.analysis.importance).map(([key, size]) => ({ key, size }));
  return {
    ...byKey(sweep),
    x: { label: "Mean size of the effect (SHAP)", grid: true, ticks: 5 },
    y: { domain: bars.map((bar) => bar.key), label: null, padding: 0.5, tickSize: 0 },
    marks: [
      barX(bars, { x: "size", y: "key", fill: colours.strong }),
      text(bars, { x: "size", y: "key", text: (bar) => bar.size.toFixed(2), dx: 6, textAnchor: "start" }),
      ruleX([0]),
    ],
  };
}

interface Bee {
  effect: number;
  row: number;
  level: string;
  title: string;
}

/** One setting's runs. Those of like effect fan out from the row's middle. */
function swarm(sweep: Sweep, key: string, row: number, binWidth: number): Bee[] {
  const values = sweep.analysis.runs.map(({ run }) => `${at(sweep.runs, run - 1)[key]}`);
  const levels = [...new Set(values.map(Number))].sort((a, b) => a - b);
  const middle = (levels.length - 1) / 2;
  const stacks = new Map<number, number>();
  const bees = sweep.analysis.runs.map(({ run, shap }, index) => {
    const effect = shap[key] ?? 0;
    const bin = Math.round(effect / binWidth);
    const height = stacks.get(bin) ?? 0;
    stacks.set(bin, height + 1);
    const side = levels.some(Number.isNaN) ? 0 : levels.indexOf(Number(values[index])) - middle;
    const level = side < 0 ? "low" : side > 0 ? "high" : "other";
    return {
      effect,
      row: Math.ceil(height / 2) * (height % 2 ? 1 : -1),
      level,
      title: `Run ${run}\n${key} = ${values[index]}`,
    };
  });
  const step = Math.min(0.1, 0.8 / Math.max(...stacks.values()));
  return bees.map((bee) => ({ ...bee, row: row + bee.row * step }));
}

export function beeswarmChart(sweep: Sweep): PlotOptions {
  const keys = Object.keys(sweep.analysis.importance);
  const reach = sweep.analysis.runs.reduce(
    (most, { shap }) => Math.max(most, ...Object.values(shap).map(Math.abs)),
    1e-9,
  );
  const bees = keys.flatMap((key, row) => swarm(sweep, key, row, reach / 40));
  const domain = ["low", "other", "high"];
  return {
    ...byKey(sweep),
    x: { label: `Effect on: ${figureName(sweep.analysis.target)}`, grid: true, ticks: 5, inset: 8 },
    y: {
      domain: [keys.length - 0.5, -0.5],
      ticks: [...keys.keys()],
      tickFormat: (row: number) => at(keys, row),
      label: null,
      tickSize: 0,
    },
    color: { domain, range: [colours.strong, colours.faint, colours.accent] },
    symbol: { domain, range: ["circle", "square", "triangle"] },
    marks: [
      ruleX([0]),
      dot(bees, { x: "effect", y: "row", fill: "level", symbol: "level", r: 3, fillOpacity: 0.75 }),
      tip(bees, pointer({ x: "effect", y: "row", title: "title" })),
    ],
  };
}
