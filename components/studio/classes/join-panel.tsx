import { useTranslations } from "#translations";
import { Form, Submit } from "@/components/ui/form";
import { Section } from "@/components/ui/page";
import { QrCode } from "@/components/ui/qr-code";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { ClassSummary } from "@/lib/services/classes/list-classes";
import { LocalAddressNotice } from "./local-address-notice";

interface Props {
  group: ClassSummary;
  publicUrl: string;
  setJoinable: FormAction;
}

/** While it is open, it is large enough to put on the classroom's screen. */
export function JoinPanel({ group: { workspaceId, classId, code, isJoinable }, publicUrl, setJoinable }: Props) {
  const t = useTranslations("classes.joining");
  const toggle = (
    <Form action={setJoinable} values={{ workspaceId, classId, open: isJoinable ? undefined : "yes" }}>
      <Submit variant="secondary">{isJoinable ? t("close") : t("open")}</Submit>
    </Form>
  );
  return (
    <Section title={t("title")} note={isJoinable ? t("openNote") : t("closedNote")} actions={toggle}>
      {isJoinable && (
        <>
          <div className="card flex flex-wrap items-center justify-around gap-6 p-6 text-center">
            <div className="min-w-0 space-y-2">
              <p className="text-lg wrap-anywhere sm:text-xl">
                {t.rich("goTo", {
                  address: publicUrl.replace(/^https?:\/\//, "") + paths.joinClass(),
                  strong: (text) => <strong>{text}</strong>,
                })}
              </p>
              <p className="font-mono text-4xl font-semibold tracking-widest sm:text-6xl">{code}</p>
            </div>
            <QrCode text={publicUrl + paths.joinClass(code)} label={t("scan")} className="size-56 rounded-xl" />
          </div>
          <LocalAddressNotice publicUrl={publicUrl} />
        </>
      )}
    </Section>
  );
}
