import { correctKeyAction, regradeAction } from "@/app/actions/calibration";
import { RichText } from "@/components/player/rich-text";
import { Advanced } from "@/components/studio/advanced";
import { CurveCharts } from "@/components/studio/items/curve-charts";
import { FlagList } from "@/components/studio/items/flag-list";
import { FigureList, OptionList, OptionTable, ParameterTable } from "@/components/studio/items/item-figures";
import { RegradePanel } from "@/components/studio/items/regrade-panel";
import { Form, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { EmptyState, PageHeader, Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { may } from "@/lib/services/accounts/rights";
import { readItem } from "@/lib/services/calibration/read-items";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("quality.item.title");

export default async function ItemPage({ params }: PageInput<"workspace" | "catalog" | "item">) {
  const t = await getTranslations("quality.item");
  const { person, address } = await enterCourse(params);
  const values = { ...address, itemId: (await params).item };
  const item = await orNotFound(readItem(person, address, values.itemId));
  const { row } = item;
  const mayEdit = may(person, "catalogs:write", address);
  const suspect = row?.flags.find((flag) => flag.type === "key")?.option;
  const edit = (
    <ButtonLink href={paths.studioItem(address, values.itemId)} variant="secondary">
      {t("edit")}
    </ButtonLink>
  );
  return (
    <>
      <PageHeader
        title={item.name}
        back={{ href: paths.studioCourse(address, "items"), label: t("back") }}
        actions={mayEdit && edit}
      />
      <div className="card space-y-3 p-4 empty:hidden sm:p-5">
        {item.prompt && <RichText html={item.prompt} />}
        {!row?.options && <OptionList options={item.options} />}
        {row && row.flags.length > 0 && <FlagList row={row} />}
        {mayEdit && suspect && item.canCorrectKey && (
          <Form action={correctKeyAction} values={{ ...values, key: suspect }}>
            <Submit>{t("makeKey", { option: row.letters[suspect] ?? suspect })}</Submit>
          </Form>
        )}
      </div>
      {mayEdit && <RegradePanel item={item} values={values} action={regradeAction} />}
      {row?.options && (
        <Section title={t("choices")} note={t("choicesNote")}>
          <OptionTable options={item.options} row={row} />
        </Section>
      )}
      {row ? (
        <Advanced title={t("statistics")}>
          <CurveCharts curves={row.curves} points={row.points} />
          <div className="grid items-start gap-4 md:grid-cols-2">
            <ParameterTable row={row} />
            <FigureList row={row} />
          </div>
        </Advanced>
      ) : (
        <EmptyState title={t("none")}>{t("noneLead")}</EmptyState>
      )}
    </>
  );
}
