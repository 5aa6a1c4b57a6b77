import { scaleOf } from "@/lib/engine/diagnostics/scale";
import { designSchema, type Design } from "@/lib/engine/testing/design";
import { prepareTest } from "@/lib/engine/testing/prepare";
import { categoriesOf, testItems, type TestBank } from "@/lib/engine/testing/test-bank";
import type { Test } from "@/lib/engine/testing/test";
import { failure, invalidInput } from "@/lib/errors";
import { designInOwnNames } from "@/lib/formats/jscat";
import { readBank, type BankFile } from "@/lib/formats/read-bank";
import type { ReadData } from "@/lib/formats/read-response-data";
import { itemFinder } from "@/lib/formats/responses/columns";
import { parseInput, quote } from "@/lib/validation";
import { loadJson, readInput } from "./files";
import { loadData, type TableOptions } from "./load-data";
import { warn } from "./output";

export function loadBank(path: string, scaling: number | undefined): BankFile {
  const bank = readBank(readInput(path), path, scaling);
  warn(bank.notes?.map((message) => `${path}: ${message}`));
  return bank;
}

export const loadDesign = (path: string | undefined): Design =>
  path ? parseInput(designSchema, designInOwnNames(loadJson(path)), path) : {};

export function testFrom(bank: TestBank, design: Design): Test {
  const prepared = prepareTest(bank, design);
  if (!prepared.ok) throw invalidInput("The design, on this bank,", prepared.problems);
  return prepared.value;
}

/** The answers to a bank's items. Other columns are left out. */
export function loadResponses(path: string, bank: BankFile, options: TableOptions): ReadData {
  const sizes = new Map(testItems(bank).map((item) => [item.id, categoriesOf(item)]));
  const items = options.items ? idsIn(bank, options.items) : [...sizes.keys()];
  const scale = scaleOf(bank, bank.groups);
  return loadData(path, { ...options, items, categoriesOf: (id) => sizes.get(id) }, { scale, coding: bank.coding });
}

/** The ids that these names stand for, whatever their case. */
export function idsIn({ items }: { items: readonly { id: string }[] }, names: readonly string[]): string[] {
  const find = itemFinder(items.map(({ id }) => id));
  return names.map((name) => {
    const id = find(name);
    if (id === undefined) throw failure("bad_request", "item_not_in_bank", { item: quote(name) });
    return id;
  });
}
