import { LocalAddressNotice } from "@/components/studio/classes/local-address-notice";
import { SignInCards } from "@/components/studio/classes/sign-in-cards";
import { EmptyState, Section } from "@/components/ui/page";
import { PrintButton } from "@/components/ui/print-button";
import { enterClass } from "@/lib/protocols/web/enter-class";
import { queryText, type PageInput } from "@/lib/protocols/web/pages";
import { listCards } from "@/lib/services/classes/cards";
import { settings } from "@/lib/settings";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("classes.cards.title");

export default async function CardsPage({ params, searchParams }: PageInput<"workspace" | "class">) {
  const t = await getTranslations("classes.cards");
  const { person, group } = await enterClass(params);
  const only = await queryText(searchParams, "learner");
  const cards = (await listCards(person, group)).filter(({ userId }) => !only || userId === only);
  const { publicUrl } = settings();
  if (cards.length === 0) return <EmptyState title={t("none")}>{t("noneNote")}</EmptyState>;
  return (
    <>
      <div className="print:hidden">
        <Section
          title={t("title")}
          note={t("note")}
          actions={<PrintButton variant="primary">{t("print", { count: cards.length })}</PrintButton>}
        >
          <LocalAddressNotice publicUrl={publicUrl} />
        </Section>
      </div>
      <SignInCards group={group} cards={cards} publicUrl={publicUrl} />
    </>
  );
}
