import { isMissing } from "../../read-table";
import type { Role } from "./roles";

/** A table while its columns are being worked out. What the author has said of a column is never changed. */
export class DraftLayout {
  /** Whether a guess was made that the cells could not confirm. */
  isUnsure = false;

  constructor(
    readonly header: readonly string[],
    readonly rows: readonly (readonly string[])[],
    readonly roles: (Role | undefined)[],
    readonly given: readonly (Role | undefined)[],
  ) {}

  has(...wanted: Role[]): boolean {
    return wanted.some((role) => this.roles.includes(role));
  }

  columnsOf(role: Role | undefined): number[] {
    return this.roles.flatMap((other, at) => (other === role ? at : []));
  }

  nameOf(at: number): string {
    return this.header[at] ?? "";
  }

  /** Those that are filled. */
  cellsAt(at: number): string[] {
    return this.rows.map((cells) => cells[at] ?? "").filter((cell) => !isMissing(cell));
  }

  /** The share of a column's filled cells that pass a test; 0 if it has none. */
  share(at: number, passes: (cell: string) => boolean): number {
    const cells = this.cellsAt(at);
    return cells.filter(passes).length / Math.max(1, cells.length);
  }

  meanLength(at: number): number {
    const cells = this.cellsAt(at);
    return cells.reduce((total, { length }) => total + length, 0) / Math.max(1, cells.length);
  }

  recast(columns: readonly number[], role: Role | undefined): void {
    for (const at of columns) if (!this.given[at]) this.roles[at] = role;
  }
}
