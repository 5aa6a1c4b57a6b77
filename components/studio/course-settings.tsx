import { useTranslations } from "#translations";
import { Choice } from "@/components/ui/choice";
import { CopyField } from "@/components/ui/copy-field";
import { Form, Submit } from "@/components/ui/form";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CatalogSummary } from "@/lib/services/catalogs/list-catalogs";
import type { Visibility } from "@/lib/services/catalogs/set-visibility";

interface Props {
  course: CatalogSummary;
  /** Where learners open the course. */
  url: string;
  setVisibility: FormAction;
  /** Absent unless the person may invite. */
  invite?: FormAction;
}

const visibilities: Visibility[] = ["invitation", "link", "public"];

const row = "flex flex-wrap items-center justify-between gap-3 px-4 py-4 text-sm sm:px-5";
const words = "min-w-0 flex-1 basis-64";

export function CourseSharing({ course, url, setVisibility, invite }: Props) {
  const t = useTranslations("studio");
  const { workspaceId, catalogId, visibility } = course;
  return (
    <div className="card divide-y divide-line">
      <Form action={setVisibility} values={{ workspaceId, catalogId }} className={row}>
        <fieldset key={visibility} className={words}>
          <legend className="mb-1 font-medium">{t("sharing.who")}</legend>
          {visibilities.map((value) => (
            <Choice key={value} type="radio" name="visibility" value={value} defaultChecked={value === visibility}>
              {t(`visibility.${value}.name`)} <span className="text-muted">· {t(`visibility.${value}.who`)}</span>
            </Choice>
          ))}
        </fieldset>
        <Submit variant="secondary">{t("sharing.save")}</Submit>
        <CopyField key={url} label={t("sharing.link")} value={url} note={t(`visibility.${visibility}.who`)} />
      </Form>
      {visibility === "link" && (
        <Form action={setVisibility} values={{ workspaceId, catalogId, visibility, renew: "1" }} className={row}>
          <p className={words}>{t("sharing.renewNote")}</p>
          <Submit variant="secondary">{t("sharing.renew")}</Submit>
        </Form>
      )}
      {visibility === "invitation" && !invite && <p className={row}>{t("sharing.askOwner")}</p>}
      {visibility === "invitation" && invite && (
        <Form
          action={invite}
          values={{ workspaceId, role: "learner" }}
          secretLabel={t("sharing.invitationLink")}
          className={row}
        >
          <p className={words}>{t("sharing.inviteNote")}</p>
          <Submit variant="secondary">{t("sharing.invite")}</Submit>
        </Form>
      )}
    </div>
  );
}

export function DeleteCourse({ course, remove }: { course: CatalogSummary; remove: FormAction }) {
  const t = useTranslations("studio.sharing");
  const { workspaceId, catalogId, name } = course;
  return (
    <Form
      action={remove}
      values={{ workspaceId, catalogId }}
      confirm={t("confirmDelete", { name })}
      className={`card ${row}`}
    >
      <p className={words}>{t("deleteNote")}</p>
      <Submit variant="danger">{t("delete")}</Submit>
    </Form>
  );
}
