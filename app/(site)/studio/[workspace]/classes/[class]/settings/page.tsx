import {
  changeClassAction,
  copyAssignmentsAction,
  replaceClassCodeAction,
  setArchivedAction,
  setTeacherAction,
  startNextClassAction,
} from "@/app/actions/classes";
import { ColleagueList } from "@/components/studio/classes/colleague-list";
import { NextClassSection } from "@/components/studio/classes/next-class-section";
import { TimeZoneField } from "@/components/studio/classes/time-zone-field";
import { Field, Form, Submit } from "@/components/ui/form";
import { Section } from "@/components/ui/page";
import { enterClass, otherClassesOf } from "@/lib/protocols/web/enter-class";
import type { PageInput } from "@/lib/protocols/web/pages";
import { listStaff } from "@/lib/services/accounts/staff";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("classes.tabs.settings");

export default async function ClassSettingsPage({ params }: PageInput<"workspace" | "class">) {
  const t = await getTranslations("classes");
  const { person, group } = await enterClass(params);
  const values = { workspaceId: group.workspaceId, classId: group.classId };
  const staff = await listStaff(person, group.workspaceId);
  const teaches = ({ id }: { id: string }) => group.teachers.some((teacher) => teacher.id === id);
  return (
    <>
      <Form
        action={changeClassAction}
        values={values}
        fields={["name", "timeZone"]}
        success={t("settings.saved")}
        className="card space-y-3 p-4"
      >
        <div className="grid items-start gap-4 sm:grid-cols-2">
          <Field label={t("fields.name")} name="name" defaultValue={group.name} maxLength={100} autoComplete="off" />
          <TimeZoneField chosen={group.timeZone} />
        </div>
        <Submit>{t("settings.save")}</Submit>
      </Form>
      <Section title={t("colleagues.teachers.title")} note={t("colleagues.teachers.note")}>
        <ColleagueList
          kind="teachers"
          chosen={staff.filter(teaches)}
          others={staff.filter((colleague) => !teaches(colleague))}
          values={values}
          change={setTeacherAction}
        />
      </Section>
      <Section title={t("settings.code", { code: group.code })} note={t("settings.codeNote")}>
        <Form action={replaceClassCodeAction} values={values} confirm={t("settings.confirmCode")}>
          <Submit variant="secondary">{t("settings.newCode")}</Submit>
        </Form>
      </Section>
      <NextClassSection
        group={group}
        otherClasses={await otherClassesOf(person, group)}
        startNext={startNextClassAction}
        copy={copyAssignmentsAction}
      />
      {!group.isArchived && (
        <Section title={t("settings.archiveTitle")} note={t("settings.archiveNote")}>
          <Form
            action={setArchivedAction}
            values={{ ...values, archive: "yes" }}
            confirm={t("settings.confirmArchive", { name: group.name })}
          >
            <Submit variant="danger">{t("settings.archive")}</Submit>
          </Form>
        </Section>
      )}
    </>
  );
}
