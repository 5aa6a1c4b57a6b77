import { findLink, type LinkMethod } from "@/lib/engine/calibration/link";
import { rescaleParameters } from "@/lib/engine/calibration/rescale";
import { isMultidimensional } from "@/lib/engine/irt/item-model";
import { rescalePopulation } from "@/lib/engine/scales/population";
import { failure } from "@/lib/errors";
import { loadScale, parameterWriter } from "../parameter-files";
import { figure, print } from "../output";
import { parameterTable } from "../parameter-table";
import { describeLink } from "./describe-calibration";

export interface LinkOptions {
  method?: LinkMethod;
  exclude?: string[];
  scaling?: number;
  earlierScaling?: number;
  out?: string;
  json?: boolean;
}

export function link(bankPath: string, earlierPath: string, options: LinkOptions): void {
  const write = options.out && parameterWriter(options.out);
  const { scale: current, groups, coding } = loadScale(bankPath, options);
  const found = findLink(
    current,
    loadScale(earlierPath, { scaling: options.earlierScaling ?? options.scaling }).scale,
    options,
  );
  if (!found.ok) throw failure("bad_request", found.code, found.values);
  const items = current.items.flatMap((item) => (isMultidimensional(item) ? [] : rescaleParameters(item, found.value)));
  const gaps = new Map(found.value.anchors.map(({ id, gap }) => [id, gap]));
  const moved = groups.filter(({ dimensions }) => !dimensions).map((group) => rescalePopulation(group, found.value));
  const linked = { scaling: current.scaling, items, groups: moved.length > 0 ? moved : undefined, coding };
  print(
    options,
    { ...found.value, ...linked },
    () => `${parameterTable(items, { "Gap left": ({ id }) => figure(gaps.get(id)) })}\n\n${describeLink(found.value)}`,
  );
  if (write) write(linked);
}
