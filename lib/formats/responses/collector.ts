/** What a cell gives in place of a category. */
export const NO_ANSWER = -1;
export const UNREADABLE = -2;

/** What is wanted of a table. Columns go by their places in the header. */
export interface Layout {
  /** In increasing order. An item goes by its place in this list. */
  items: readonly number[];
  /** Columns that are kept as text; -1 for one that is absent. */
  texts: readonly number[];
  /** A category, `NO_ANSWER` or `UNREADABLE`. It must always give the same for the same cell. */
  codeOf: (item: number, cell: string) => number;
  /** Otherwise a row of empty cells is someone who answered nothing, and holds their place in the order. */
  skipsBlankRows: boolean;
}

export interface Fault {
  line: number;
  item: number;
  cell: string;
}

export const MOST_PROBLEMS = 100;

/** Gathers a table's answers row by row, in the arrays of `ResponseData`. */
export class Collector {
  readonly starts: Uint32Array;
  readonly lines: Uint32Array;
  readonly items: Uint16Array | Uint32Array;
  readonly categories: Uint8Array;
  /** By the layout's `texts`, and then by row. */
  readonly texts: string[][];
  readonly faults: Fault[] = [];
  /** By item, how many of its cells were unreadable. */
  readonly unreadable: Uint32Array;
  /** How many answers and rows it holds, the rows up to the last that is not blank. */
  answers = 0;
  people = 0;
  private rows = 0;

  constructor(
    readonly layout: Layout,
    mostRows: number,
    mostAnswers: number,
  ) {
    this.starts = new Uint32Array(mostRows + 1);
    this.lines = new Uint32Array(mostRows);
    this.items = layout.items.length <= 2 ** 16 ? new Uint16Array(mostAnswers) : new Uint32Array(mostAnswers);
    this.categories = new Uint8Array(mostAnswers);
    this.texts = layout.texts.map(() => []);
    this.unreadable = new Uint32Array(layout.items.length);
  }

  addAnswer(item: number, category: number): void {
    this.items[this.answers] = item;
    this.categories[this.answers++] = category;
  }

  addCell(line: number, item: number, cell: string): void {
    const code = this.layout.codeOf(item, cell);
    if (code >= 0) this.addAnswer(item, code);
    if (code !== UNREADABLE) return;
    const count = (this.unreadable[item] = (this.unreadable[item] ?? 0) + 1);
    if (count <= MOST_PROBLEMS) this.faults.push({ line, item, cell });
  }

  /** `cells` need hold only the columns that are kept as text. */
  endRow(line: number, cells: readonly string[], isBlank: boolean): void {
    if (isBlank && this.layout.skipsBlankRows) return;
    this.layout.texts.forEach((column, at) => column >= 0 && this.texts[at]?.push(cells[column] ?? ""));
    this.lines[this.rows] = line;
    this.starts[++this.rows] = this.answers;
    if (!isBlank) this.people = this.rows;
  }
}
