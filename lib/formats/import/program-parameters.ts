/* The item parameters in a file of flexMIRT, BILOG-MG or PARSCALE, as items with no content. */
import { irtSchema } from "@/lib/catalog/irt-schema";
import { describeProblem } from "@/lib/errors";
import { check } from "@/lib/validation";
import { fileFault } from "../limits";
import { readProgramFile } from "../programs";
import type { ReadOptions } from "./options";
import { unfit, type Intake } from "./question";
import type { Source } from "./source";

/** The name of its format; nothing if it is no such file. */
export function readProgramParameters({ text, subject }: Source, options: ReadOptions, intake: Intake) {
  const file = readProgramFile(text, subject);
  if (!file) return undefined;
  const { format, items, notes, scaling = options.scaling } = file;
  if (!items)
    throw fileFault(subject, `it is a ${format} file, which has no item parameters; ogive inspect shows what it has`);
  if (scaling === undefined)
    throw fileFault(
      subject,
      `it is a ${format} file, which does not say which scaling constant D its slopes are for; give ogive convert or ogive import --scaling 1 for the logistic metric, or 1.7 for the normal one`,
    );
  for (const note of notes) intake.warn("", note);
  intake.announce(items.length);
  for (const item of items)
    intake.add(`line ${item.line}`, item.id, () => {
      const irt = check(irtSchema, item);
      if (!irt.ok) unfit(`its item parameters are not valid: ${irt.problems.map(describeProblem).join("; ")}`);
      return { item_id: item.id, irt: irt.value, scaling };
    });
  return format;
}
