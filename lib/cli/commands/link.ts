import { findLink, type LinkMethod } from "@/lib/engine/calibration/link";
import { rescaleParameters } from "@/lib/engine/calibration/rescale";
import { isMultidimensional } from "@/lib/engine/irt/item-model";
import { linkError, linkReplicates } from "@/lib/engine/scales/link-error";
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
  const { scale: earlier } = loadScale(earlierPath, { scaling: options.earlierScaling ?? options.scaling });
  const found = findLink(current, earlier, options);
  if (!found.ok) throw failure("bad_request", found.code, found.values);
  const items = current.items.flatMap((item) => (isMultidimensional(item) ? [] : rescaleParameters(item, found.value)));
  const measured = { ...found.value, se: linkError(current, linkReplicates(current, earlier, found.value)) };
  const gaps = new Map(found.value.anchors.map(({ id, gap }) => [id, gap]));
  const moved = groups.filter(({ dimensions }) => !dimensions).map((group) => rescalePopulation(group, found.value));
  const linked = { scaling: current.scaling, items, groups: moved.length > 0 ? moved : undefined, coding };
  print(
    options,
    { ...measured, ...linked },
    () => `${parameterTable(items, { "Gap left": ({ id }) => figure(gaps.get(id)) })}\n\n${describeLink(measured)}`,
  );
  if (write) write(linked);
}
