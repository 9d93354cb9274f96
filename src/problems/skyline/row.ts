import { indexAbove } from "../../base/structures/lists.js";
import type { Span } from "./model.js";

/** A page is split when it has so many ends of intervals. */
const PAGE = 256;

/** Disjoint intervals. Their starts and ends are kept in order, in pages, which for many is several times as fast as a tree. */
export class Row {
  private readonly pages: number[][] = [[]];
  /** Where each page after the first begins. */
  private readonly firsts: number[] = [];

  overlaps({ start, end }: Span): boolean {
    const index = indexAbove(this.firsts, start);
    const page = this.pages[index];
    const next = indexAbove(page, start);
    if (next % 2 === 1) return true;
    return next < page.length ? page[next] < end : index < this.firsts.length && this.firsts[index] < end;
  }

  /** The first free stretch that ends after a point. It is empty between two intervals that touch. */
  gapAfter(point: number): Span {
    const index = indexAbove(this.firsts, point);
    const page = this.pages[index];
    const above = indexAbove(page, point);
    const next = above + (above % 2);
    return { start: page[next - 1] ?? -Infinity, end: page[next] ?? this.firsts[index] ?? Infinity };
  }

  /** It must overlap none. */
  add({ start, end }: Span): void {
    const index = indexAbove(this.firsts, start);
    const page = this.pages[index];
    page.splice(indexAbove(page, start), 0, start, end);
    if (page.length < PAGE) return;
    const half = page.splice(PAGE / 2);
    this.pages.splice(index + 1, 0, half);
    this.firsts.splice(index, 0, half[0]);
  }
}
