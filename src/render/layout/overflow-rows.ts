import { FreeRows } from './free-rows';

/** The rows of an overfull log. A job gets rows above the machine's own only when those have run out. */
export class OverflowRows {
  private readonly own: FreeRows;
  private readonly above: FreeRows;
  private idle: number;

  constructor(
    private readonly capacity: number,
    rows: number,
  ) {
    this.own = new FreeRows(capacity);
    this.above = new FreeRows(rows);
    this.above.take(0, capacity);
    this.idle = capacity;
  }

  takeBestFit(size: number, onPiece: (low: number, high: number) => void): void {
    const fitting = Math.min(size, this.idle);
    this.idle -= fitting;
    this.own.takeBestFit(fitting, onPiece);
    this.above.takeLowest(size - fitting, onPiece);
  }

  holds(from: number, to: number): boolean {
    return this.sideOf(from).holds(from, to);
  }

  take(from: number, to: number): void {
    this.sideOf(from).take(from, to);
    if (from < this.capacity) this.idle -= to - from;
  }

  release(from: number, to: number): void {
    this.sideOf(from).release(from, to);
    if (from < this.capacity) this.idle += to - from;
  }

  private sideOf(row: number): FreeRows {
    return row < this.capacity ? this.own : this.above;
  }
}
