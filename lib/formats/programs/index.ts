import { bilogPar } from "./bilog-par";
import { bilogPh1 } from "./bilog-ph1";
import { bilogPh2 } from "./bilog-ph2";
import { bilogSco } from "./bilog-sco";
import { flexmirtPrm } from "./flexmirt-prm";
import { flexmirtSco } from "./flexmirt-sco";
import { parscalePar } from "./parscale-par";
import type { ProgramFile } from "./program-file";

const formats = [bilogPh2, bilogPh1, parscalePar, bilogPar, bilogSco, flexmirtSco, flexmirtPrm];

export type NamedProgramFile = ProgramFile & { format: string };

/** The contents of a file of flexMIRT, BILOG-MG or PARSCALE; nothing if the text is none of those. */
export function readProgramFile(text: string, subject: string): NamedProgramFile | undefined {
  const all = text.split(/\r\r\n|\r\n?|\n/);
  // The first two lines of some are titles, which may be blank, so blank lines above are skipped only if that helps.
  const blank = Math.min(
    10,
    all.findIndex((line) => line.trim()),
  );
  for (let skipped = 0; skipped <= blank; skipped++) {
    const lines = all.slice(skipped);
    const format = formats.find((own) => own.recognises(lines));
    if (format) return { format: format.name, ...format.read(lines, subject) };
  }
  return undefined;
}
