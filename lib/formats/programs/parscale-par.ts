import { columns, leftOutNote, lineFault, numberIn, scalingInTitle, tens, words } from "./fields";
import type { ProgramFormat, ProgramItem } from "./program-file";

/** Model codes from this up are partial credit, and those below it graded. */
export const FIRST_PARTIAL_CREDIT = 5;

const isGroup = (line = "") => /^GROUP +\d/.test(line);

/**
 * Two titles; the numbers of blocks and items, and the model; the items in each block; and for each block its items, a
 * line of category parameters and a line of their errors. A threshold is the location less the category's parameter.
 */
export const parscalePar: ProgramFormat = {
  name: "PARSCALE .PAR",
  recognises: (lines) =>
    /^.{8}( +\d+){4,5} *$/.test(lines[2] ?? "") && /^ *\d[\d ]*$/.test(lines[3] ?? "") && lines.some(isGroup),
  read(lines, subject) {
    const isPartial = (numberIn(columns(lines[2] ?? "", 19, 23)) ?? 0) >= FIRST_PARTIAL_CREDIT;
    let next = lines.findIndex(isGroup);
    const blocks = lines.slice(3, next++).flatMap(words).map(Number);
    function take(): { line: string; index: number } {
      while (lines[next]?.trim() === "") next++;
      const line = lines[next];
      if (line === undefined) throw lineFault(subject, next - 1, "the file is cut short");
      return { line, index: next++ };
    }
    function takeNumbers(count: number): (number | null)[] {
      const values: (number | null)[] = [];
      while (values.length < count) {
        const { line } = take();
        values.push(...tens(line, 1, Math.min(count, Math.ceil(line.trimEnd().length / 10))));
      }
      return isPartial ? values.slice(1, count) : values.slice(0, count - 1);
    }

    const items: ProgramItem[] = [];
    const notes: string[] = [];
    for (const size of blocks.filter((own) => own !== 0)) {
      const rows = [take()];
      while (rows.length < size) rows.push(take());
      const count = numberIn(columns(rows[0]?.line ?? "", 9, 13)) ?? 0;
      if (!(count >= 2 && count <= 100))
        throw lineFault(subject, rows[0]?.index ?? 0, "columns 9 to 13 should have an item's number of categories");
      const offsets = takeNumbers(count);
      takeNumbers(count);
      for (const { line, index } of rows) {
        const id = columns(line, 14, 17);
        const [a, seA, location, seB, c, seC] = tens(line, 18, 6);
        const b = offsets.map((offset) => (location ?? NaN) - (offset ?? NaN));
        if (!a || b.some(Number.isNaN) || typeof c !== "number") notes.push(leftOutNote(id, index));
        else if (count > 2)
          items.push({ id, model: isPartial ? "GPCM" : "GRM", a, b, se: { a: seA }, line: index + 1 });
        else
          items.push({
            id,
            model: c > 0 ? "3PL" : "2PL",
            a,
            b: b[0] ?? 0,
            c,
            d: 1,
            se: { a: seA, b: seB, c: seC },
            line: index + 1,
          });
      }
    }
    if (lines.slice(next).some((line) => line.trim())) notes.push("Only its first subtest and group are read.");
    return { scaling: scalingInTitle(lines[0]), items, notes };
  },
};
