import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { number } from "../words";

export interface Column<Row> {
  heading: string;
  /** What the column sorts by and, without `show`, shows. */
  value: (row: Row) => string | number | null;
  show?: (row: Row) => ComponentChildren;
  numeric?: boolean;
}

interface Props<Row> {
  label: string;
  rows: Row[];
  columns: Column<Row>[];
  sortable?: boolean;
  /** How many rows show at first. */
  first?: number;
  /** A row that stands out, and shows even beyond the first. */
  marked?: Row | null;
}

const collator = new Intl.Collator("en", { numeric: true });

function sorted<Row>(rows: Row[], column: Column<Row>, sign: number): Row[] {
  return [...rows].sort((one, other) => {
    const [a, b] = [column.value(one), column.value(other)];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return sign * (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(`${a}`, `${b}`));
  });
}

function cell<Row>(column: Column<Row>, row: Row): ComponentChildren {
  const value = column.value(row);
  return column.show?.(row) ?? (typeof value === "number" ? number(value) : value);
}

export function useAllWhenPrinted(setAll: (all: boolean) => void): void {
  useEffect(() => {
    const showAll = (): void => setAll(true);
    addEventListener("beforeprint", showAll);
    return () => removeEventListener("beforeprint", showAll);
  }, []);
}

export function Table<Row>({
  label,
  rows,
  columns,
  sortable,
  first = 25,
  marked = null,
}: Props<Row>): JSX.Element {
  const [order, setOrder] = useState({ index: -1, sign: 1 });
  const [all, setAll] = useState(false);
  useAllWhenPrinted(setAll);
  const by = columns[order.index];
  const ordered = by ? sorted(rows, by, order.sign) : rows;
  const needed = marked === null ? 0 : ordered.indexOf(marked) + 1;
  const shown = ordered.slice(0, all ? undefined : Math.max(1, Math.ceil(needed / first)) * first);
  const heading = (column: Column<Row>, index: number): JSX.Element => {
    const sign = order.index === index ? order.sign : 0;
    return (
      <th
        scope="col"
        class={column.numeric ? "number" : ""}
        aria-sort={sign ? (sign > 0 ? "ascending" : "descending") : undefined}
      >
        {sortable ? (
          <button type="button" class="sort" onClick={() => setOrder({ index, sign: -sign || 1 })}>
            {column.heading}
            <span aria-hidden="true">{sign ? (sign > 0 ? " ▲" : " ▼") : ""}</span>
          </button>
        ) : (
          column.heading
        )}
      </th>
    );
  };
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a wide table must scroll by keyboard */}
      <section class="scroll" aria-label={`${label}, as a table`} tabIndex={0}>
        <table>
          <thead>
            <tr>{columns.map(heading)}</tr>
          </thead>
          <tbody>
            {shown.map((row) => (
              <tr class={row === marked ? "picked" : undefined}>
                {columns.map((column) => (
                  <td class={column.numeric ? "number" : ""}>{cell(column, row)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {shown.length < rows.length && (
        <button type="button" class="more" onClick={() => setAll(true)}>
          Show all {number(rows.length)}
        </button>
      )}
    </>
  );
}
