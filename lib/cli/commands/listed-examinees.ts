import { personId } from "@/lib/engine/calibration/response-data";
import { everyone } from "@/lib/engine/diagnostics/subset";
import { answersIn } from "@/lib/engine/scales/score-people";
import { examineesAt, recordedExaminee, type Examinee } from "@/lib/engine/simulation/examinees";
import type { Test } from "@/lib/engine/testing/test";
import { readAbilities } from "@/lib/formats/read-abilities";
import type { BankFile } from "@/lib/formats/read-bank";
import { readInput } from "../files";
import type { TableOptions } from "../load-data";
import { loadResponses } from "../test-files";

/** The people of a file of abilities or of responses; nobody if neither is named. */
export function listedExaminees(
  test: Test,
  bank: BankFile,
  options: TableOptions & { abilities?: string; responses?: string; seed: string },
): Examinee[] | undefined {
  const { abilities, responses, seed } = options;
  if (abilities !== undefined) {
    const people = readAbilities(readInput(abilities), abilities, test.scales.length);
    const truths = people.map(({ truth }) => truth);
    return examineesAt(test, truths, seed).map((examinee, at) => ({ ...examinee, id: people[at]?.id ?? examinee.id }));
  }
  if (responses === undefined) return undefined;
  const { data, thetas } = loadResponses(responses, bank, options);
  const answersOf = answersIn(test, data);
  return everyone(data).map((person) => {
    const scores = new Map(answersOf(person).map(({ itemId, score }) => [itemId, score ?? 0]));
    const theta = test.scales.length > 1 ? undefined : thetas?.[person];
    return recordedExaminee(test, personId(data, person), scores, theta === undefined ? undefined : [theta]);
  });
}
