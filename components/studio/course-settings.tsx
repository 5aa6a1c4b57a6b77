import { Choice } from "@/components/ui/choice";
import { CopyField } from "@/components/ui/copy-field";
import { Form, Submit } from "@/components/ui/form";
import { Section } from "@/components/ui/page";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CatalogSummary } from "@/lib/services/catalogs/list-catalogs";
import { visibilityWords } from "./words";

interface Props {
  course: CatalogSummary;
  /** Where learners open the course. */
  url: string;
  setVisibility: FormAction;
  /** Absent unless the person may invite. */
  invite?: FormAction;
  remove: FormAction;
}

const row = "flex flex-wrap items-center justify-between gap-3 px-4 py-4 text-sm sm:px-5";
const words = "min-w-0 flex-1 basis-64";

export function CourseSettings({ course, url, setVisibility, invite, remove }: Props) {
  const { workspaceId, catalogId, visibility, name } = course;
  return (
    <Section title="Sharing">
      <div id="sharing" className="card scroll-mt-16 divide-y divide-line">
        <Form action={setVisibility} values={{ workspaceId, catalogId }} className={row}>
          <fieldset key={visibility} className={words}>
            <legend className="mb-1 font-medium">Who can take this course</legend>
            {Object.entries(visibilityWords).map(([value, option]) => (
              <Choice key={value} type="radio" name="visibility" value={value} defaultChecked={value === visibility}>
                {option.name} <span className="text-muted">· {option.who}</span>
              </Choice>
            ))}
          </fieldset>
          <Submit variant="secondary">Save visibility</Submit>
          <CopyField key={url} label="Link for learners" value={url} note={visibilityWords[visibility].who} />
        </Form>
        {visibility === "link" && (
          <Form action={setVisibility} values={{ workspaceId, catalogId, visibility, renew: "1" }} className={row}>
            <p className={words}>A new link ends the old one. Learners who have joined keep their place.</p>
            <Submit variant="secondary">Replace the link</Submit>
          </Form>
        )}
        {visibility === "invitation" && !invite && <p className={row}>Ask an owner to invite your learners.</p>}
        {visibility === "invitation" && invite && (
          <Form action={invite} values={{ workspaceId, role: "learner" }} secretLabel="Invitation link" className={row}>
            <p className={words}>
              An invitation serves a whole class for 14 days, and opens every course of this workspace.
            </p>
            <Submit variant="secondary">Invite learners</Submit>
          </Form>
        )}
        <Form
          action={remove}
          values={{ workspaceId, catalogId }}
          confirm={`Delete “${name}”? Sessions under way will end.`}
          className={row}
        >
          <p className={words}>
            Deleting the course ends its sessions and drops its draft. Learners&apos; history returns if you upload a
            catalog with the same id.
          </p>
          <Submit variant="danger">Delete course</Submit>
        </Form>
      </div>
    </Section>
  );
}
