import { blankMarker } from "@/lib/catalog/questions/cloze";

/** Holds a blank's place while a text is converted. The characters are for private use, so no markup touches them. */
export const blankAt = (number: number): string => `\uE000${number}\uE001`;

const HELD = /\uE000(\d+)\uE001/g;

export const placeBlanks = (markdown: string): string =>
  markdown.replace(HELD, (_, number: string) => blankMarker(Number(number)));

/** The player shows such a blank below the prompt. */
export const nameBlanksInTex = (tex: string): string => tex.replace(HELD, "\\boxed{\\text{blank $1}}");

/** The gap in a sentence that an answer fills. */
export const GAP = "_____";
