/* Anki's "Notes in plain text": lines such as `#separator:tab`, and then a note on each row. */
import { escapeHtml } from "../../escape-html";
import { splitRows } from "../../grids";
import { allBut } from "../details";
import { idFor } from "../ids";
import type { Reading } from "../question";
import type { Format } from "../source";
import { tagsOf } from "../tags";
import { clozeCardOf, deckPath, deletionNumbers, flashcardOf } from "./cards";

const SETTING = /^#(separator|html|tags|columns|notetype|deck|(?:notetype|deck|tags|guid) column):(.*)$/;

const separators = new Map(
  Object.entries({ tab: "\t", comma: ",", semicolon: ";", pipe: "|", space: " ", colon: ":" }),
);

export const ankiText: Format = {
  name: "Anki notes",
  lacks: allBut(),
  matches: ({ text }) => /^\s*#(separator|html):/.test(text) || /^.*\{\{c1::/.test(text.slice(0, 5000)),
  read({ text, subject }, intake) {
    const lines = text.split("\n");
    const above = Math.max(
      0,
      lines.findIndex((line) => line.trim() !== "" && !line.startsWith("#")),
    );
    const settings = new Map(
      lines.slice(0, above).map((line) => [SETTING.exec(line)?.[1], SETTING.exec(line)?.[2] ?? ""]),
    );
    const named = settings.get("separator") ?? "tab";
    const separator = separators.get(named.trim().toLowerCase()) ?? (named.charAt(0) || "\t");
    const rows = splitRows(lines.slice(above).join("\n"), separator, above, subject).filter(({ cells }) =>
      cells.some(Boolean),
    );
    const columnOf = (name: string) => Number(settings.get(`${name} column`)) - 1;
    const special = ["guid", "notetype", "deck", "tags"].map(columnOf);
    const asHtml = (field: string) =>
      settings.get("html")?.trim() === "false" ? escapeHtml(field).replaceAll("\n", "<br>") : field;
    intake.announce(rows.length);

    for (const { line, cells } of rows) {
      const said = (name: string) => cells[columnOf(name)] ?? settings.get(name) ?? "";
      const [front = "", ...rest] = cells.filter((_, at) => !special.includes(at)).map(asHtml);
      const back = rest.filter(Boolean).join("<br>");
      const add = (ordinal: number, contentOf: (reading: Reading) => ReturnType<typeof flashcardOf>) =>
        intake.add(`line ${line}`, front, (reading) => ({
          item_id: said("guid") ? idFor("anki", `${said("guid")} ${ordinal}`) : undefined,
          content: contentOf(reading),
          tags: tagsOf(said("tags").split(/\s+/)),
          topics: deckPath(said("deck")),
        }));
      const numbers = deletionNumbers(front);
      for (const number of numbers) add(number - 1, (reading) => clozeCardOf(front, back, number, reading));
      if (numbers.length === 0) add(0, (reading) => flashcardOf(front, back, reading));
      if (/\(and reversed card\)/.test(said("notetype"))) add(1, (reading) => flashcardOf(back, front, reading));
    }
  },
};
