// Lays out a table for a screen's width. A row takes one line if that fits. Otherwise its details go on a second line.

import { printable } from "../printable.ts";
import { paint, type Screen, type Span, type Style, styled, wrap } from "./text.ts";
import { shortenedTo, widthOf } from "./width.ts";

const GAP = "  ";
/** The first column is cut no shorter than this while another column could go instead. */
const NARROWEST_NAME = 24;
const NARROWEST_PALLET = 22;

export interface Column<Item> {
  readonly title: string;
  readonly cell: (item: Item) => Span;
  readonly isNumeric?: boolean;
  /** It has a place only where a row fits one line. */
  readonly isDetail?: boolean;
  /** To keep a row on one line, its cells may be cut to this width. */
  readonly narrowest?: number;
  /** On a very narrow screen, its cell goes on the second line, after its title. The last such column goes first. */
  readonly canMoveDown?: boolean;
}

export interface Grid<Item> {
  /** The first one names the row. */
  readonly columns: readonly Column<Item>[];
  /** What the columns of details say, for the second line. */
  readonly details: (item: Item) => readonly string[];
  /** What has no column, and always goes on a line of its own. */
  readonly remark?: (item: Item) => readonly Span[];
}

interface Sized<Item> extends Column<Item> {
  readonly width: number;
}

export function layOut<Item>({ columns, details, remark }: Grid<Item>, items: readonly Item[], screen: Screen): string {
  const filled = columns.flatMap((column) => {
    const width = Math.max(0, ...items.map((item) => widthOf(column.cell(item).text)));
    return width > 0 ? { ...column, width: Math.max(width, widthOf(column.title)) } : [];
  });
  const oneLine = narrowed(filled, screen.width);
  const hasOneLine = totalWidth(oneLine) <= screen.width;
  const { shown, movedDown } = hasOneLine ? { shown: oneLine, movedDown: [] } : stacked(filled, screen.width);
  const line = (cellOf: (column: Sized<Item>) => Span): string =>
    shown
      .map((column) => aligned(cellOf(column), column, screen))
      .join(GAP)
      .trimEnd();
  const below = (item: Item): string[] => {
    const moved = movedDown.map(({ title, cell }) => cell(item).text && `${title.toLowerCase()} ${cell(item).text}`);
    const text = [...(hasOneLine ? [] : details(item)), ...moved].filter(Boolean).join(", ");
    return [[styled(text, "dim")], remark?.(item) ?? []].map((spans) => wrap(spans, screen, [{ text: GAP }]));
  };
  const rows = items.flatMap((item) => [line(({ cell }) => cell(item)), ...below(item)]);
  return [line(({ title }) => styled(title, "bold")), ...rows].filter(Boolean).join("\n");
}

type Titled<Item> = readonly [title: string, text: (item: Item) => string];

/** The details that say where a row is. */
export function placeColumns<Item>(pallet: Titled<Item>, runtime: Titled<Item>): Column<Item>[] {
  const column = ([title, text]: Titled<Item>): Column<Item> => ({
    title,
    cell: (item) => styled(text(item), "dim"),
    isDetail: true,
  });
  return [{ ...column(pallet), narrowest: NARROWEST_PALLET }, column(runtime)];
}

/** A rise is red, and a fall is green. */
export function changeCell(text: string): Span {
  const style: Style | undefined = /^(>?\+|from 0|disabled)/.test(text) ? "red" : /^-/.test(text) ? "green" : undefined;
  return { text, styles: style && [style] };
}

function totalWidth(columns: readonly { readonly width: number }[]): number {
  return columns.reduce((sum, { width }) => sum + width + GAP.length, -GAP.length);
}

/** Cuts the columns that allow it, as far as is needed. */
function narrowed<Item>(columns: readonly Sized<Item>[], room: number): Sized<Item>[] {
  let excess = Math.max(0, totalWidth(columns) - room);
  return columns.map((column) => {
    const cut = Math.min(excess, Math.max(0, column.width - (column.narrowest ?? column.width)));
    excess -= cut;
    return { ...column, width: column.width - cut };
  });
}

function stacked<Item>(all: readonly Sized<Item>[], room: number): Record<"shown" | "movedDown", Sized<Item>[]> {
  const [name, ...others] = all.filter(({ isDetail }) => !isDetail);
  if (!name) return { shown: [], movedDown: [] };
  const movedDown: Sized<Item>[] = [];
  const nameRoom = (): number => room - totalWidth(others) - GAP.length;
  while (others.length > 0 && nameRoom() < Math.min(name.width, NARROWEST_NAME)) {
    // Without such a column the index is -1, which takes the last.
    const index = others.findLastIndex(({ canMoveDown }) => canMoveDown);
    movedDown.unshift(...others.splice(index, 1));
  }
  return { shown: [{ ...name, width: Math.min(name.width, nameRoom()) }, ...others], movedDown };
}

function aligned<Item>(cell: Span, { width, isNumeric }: Sized<Item>, screen: Screen): string {
  const text = shortenedTo(printable(cell.text), width);
  const padding = " ".repeat(Math.max(0, width - widthOf(text)));
  const painted = paint({ ...cell, text }, screen);
  return isNumeric ? padding + painted : painted + padding;
}
