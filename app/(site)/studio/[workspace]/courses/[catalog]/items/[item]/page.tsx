import { correctKeyAction, regradeAction } from "@/app/actions/calibration";
import { RichText } from "@/components/player/rich-text";
import { CurveCharts } from "@/components/studio/items/curve-charts";
import { FlagList } from "@/components/studio/items/flag-list";
import { FigureList, OptionTable, ParameterTable } from "@/components/studio/items/item-figures";
import { RegradePanel } from "@/components/studio/items/regrade-panel";
import { Form, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { EmptyState, PageHeader, Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { readItem } from "@/lib/services/calibration/read-items";

export const metadata = { title: "Item" };

export default async function ItemPage({ params }: PageInput<"workspace" | "catalog" | "item">) {
  const { person, address } = await enterCourse(params);
  const values = { ...address, itemId: (await params).item };
  const item = await orNotFound(readItem(person, address, values.itemId));
  const { row } = item;
  const suspect = row?.flags.find((flag) => flag.type === "key")?.option;
  const edit = (
    <ButtonLink href={paths.studioItem(address, values.itemId)} variant="secondary">
      Edit the question
    </ButtonLink>
  );
  return (
    <>
      <PageHeader
        title={item.name}
        back={{ href: paths.studioCourse(address, "items"), label: "All items" }}
        actions={edit}
      />
      <div className="card space-y-3 p-4 empty:hidden sm:p-5">
        {item.prompt && <RichText html={item.prompt} />}
        {row && row.flags.length > 0 && <FlagList row={row} />}
        {suspect && item.canCorrectKey && (
          <Form action={correctKeyAction} values={{ ...values, key: suspect }}>
            <Submit>Make {row.letters[suspect]} the key</Submit>
          </Form>
        )}
      </div>
      <RegradePanel item={item} values={values} action={regradeAction} />
      {row?.options && (
        <Section title="Who chooses what" note="The key should gain from the weakest learners to the strongest.">
          <OptionTable options={item.options} row={row} />
        </Section>
      )}
      {row ? (
        <Section title="Curves and figures">
          <CurveCharts curves={row.curves} points={row.points} />
          <div className="grid items-start gap-4 md:grid-cols-2">
            <ParameterTable row={row} />
            <FigureList row={row} />
          </div>
        </Section>
      ) : (
        <EmptyState title="No figures yet">
          They appear after a calibration that has answers to this question.
        </EmptyState>
      )}
    </>
  );
}
