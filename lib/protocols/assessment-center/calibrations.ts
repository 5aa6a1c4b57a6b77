import { scalingOf, startingParameters } from "@/lib/catalog/course";
import { longestLength } from "@/lib/catalog/tests/test-bank";
import { failure } from "@/lib/errors";
import { EMPTY_GUID } from "@/lib/formats/assessment-center/conventions";
import { escapeHtml } from "../http/escape-html";
import { findForm, formsWhere, type Call, type Form } from "./forms";
import { formItem } from "./items";
import type { Reply } from "./schemas";
import { numberText } from "./values";

/** The form's parameters, if the graded model can say them all. A 1PL or 2PL item is a graded one with one threshold. */
function gradedParameters({ version, test }: Form): { id: string; a: number; b: readonly number[] }[] | undefined {
  const graded = test.pool.flatMap(({ id }) => {
    const item = version.items.get(id);
    const irt = item && !item.irt_by_scale && (item.irt ?? startingParameters(item, scalingOf(version.catalog)));
    if (!irt || !("b" in irt) || !["GRM", "2PL", "1PL"].includes(irt.model)) return [];
    return { id, a: irt.a, b: [irt.b].flat() };
  });
  return graded.length > 0 && graded.length === test.pool.length ? graded : undefined;
}

function propertiesOf(call: Call, { version, test, itemIds }: Form): Record<string, string> {
  const { start, select, estimate: { prior, quadrature } = {} } = test.design;
  const { points = 49, range: [low, high] = [-6, 6] } = quadrature ?? {};
  const { mean = 0, sd = 1 } = prior?.type === "normal" ? prior : {};
  const first = start?.items?.[0];
  const longest = longestLength(test);
  const numbers = {
    MinNumItems: test.stop.min_items ?? (test.form.type === "fixed" ? itemIds.length : 1),
    MaxNumItems: longest,
    MaxStdErr: test.stop.max_se ?? 0,
    MinTheta: low,
    MaxTheta: high,
    ThetaIncrement: (high - low) / (points - 1),
    DistMean: mean,
    DistStdDev: sd,
    LogisticScaling: scalingOf(version.catalog),
    IRTModel: 0,
    SelectionMethod: 1,
    SelectionGroupSize: select?.exposure?.type === "randomesque" ? select.exposure.size : 1,
  };
  return {
    ...Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, numberText(value)])),
    FirstItem: first === undefined ? "" : formItem(call, version, first).oid,
  };
}

export async function listCalibrations({ client }: Call): Promise<Reply<"calibrations">> {
  const forms = (await formsWhere(client)).filter(gradedParameters);
  return { Calibration: forms.map(({ oid, name }) => ({ OID: oid, Name: name })) };
}

export async function readCalibration(call: Call): Promise<Reply<"calibration">> {
  const form = await findForm(call);
  const graded = gradedParameters(form);
  if (!graded) throw failure("not_found", "form_not_graded");
  return {
    FormOID: form.oid,
    Form: form.name,
    Properties: Object.entries(propertiesOf(call, form)).map(([name, value]) => ({ [name]: value })),
    Items: graded.map(({ id, a, b }) => {
      const { oid, name, options } = formItem(call, form.version, id);
      // A threshold goes by the option just below it. In a question that would tell the key, so none is named.
      const Map = b.map((threshold, at) => {
        const below = options.find(({ category }) => category === at);
        return {
          ItemResponseOID: below?.oid ?? EMPTY_GUID,
          StepOrder: below?.value ?? String(at + 1),
          Threshold: String(threshold),
        };
      });
      return { FormItemOID: oid, ID: escapeHtml(name), A_GRM: String(a), Map };
    }),
  };
}
