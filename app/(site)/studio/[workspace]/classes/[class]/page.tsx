import {
  bringLearnerBackAction,
  eraseFormerLearnerAction,
  moveLearnerAction,
  removeLearnerAction,
  renameLearnerAction,
  resetPupilPasswordAction,
  setJoinableAction,
} from "@/app/actions/classes";
import { FirstSteps } from "@/components/studio/classes/first-steps";
import { FormerLearners } from "@/components/studio/classes/former-learners";
import { JoinPanel } from "@/components/studio/classes/join-panel";
import { LearnerRow } from "@/components/studio/classes/learner-row";
import { ButtonLink } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { enterClass, otherClassesOf } from "@/lib/protocols/web/enter-class";
import type { PageInput } from "@/lib/protocols/web/pages";
import { may } from "@/lib/services/accounts/rights";
import { listClassLearners } from "@/lib/services/classes/read-class";
import { settings } from "@/lib/settings";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("classes.tabs.learners");

export default async function ClassPage({ params }: PageInput<"workspace" | "class">) {
  const t = await getTranslations("classes");
  const { person, group } = await enterClass(params);
  const address = { workspaceId: group.workspaceId, classId: group.classId };
  const learners = await listClassLearners(person, address);
  const present = learners.filter(({ leftAt }) => !leftAt);
  const former = learners.filter(({ leftAt }) => leftAt);
  const isRunning = !group.isArchived;
  const hasCards = isRunning && present.some(({ signsInWith }) => signsInWith === "card");
  const changes = {
    resetPassword: resetPupilPasswordAction,
    rename: renameLearnerAction,
    move: moveLearnerAction,
    remove: removeLearnerAction,
    otherClasses: await otherClassesOf(person, group),
  };
  const joining = <JoinPanel group={group} publicUrl={settings().publicUrl} setJoinable={setJoinableAction} />;
  const actions = (
    <div className="flex flex-wrap gap-2">
      {hasCards && (
        <ButtonLink href={paths.classCards(group)} variant="secondary">
          {t("cards.link")}
        </ButtonLink>
      )}
      <ButtonLink href={paths.studioClass(group, "add")} variant="secondary">
        {t("add.title")}
      </ButtonLink>
    </div>
  );
  return (
    <>
      {isRunning && group.isJoinable && joining}
      {isRunning && group.assignmentCount === 0 && <FirstSteps group={address} />}
      <Section
        title={t("review.count", { count: present.length })}
        note={hasCards && t("learners.note", { code: group.code })}
        actions={isRunning && actions}
      >
        {present.length > 0 && (
          <ul aria-label={t("tabs.learners")} className="card divide-y divide-line">
            {present.map((learner) => (
              <LearnerRow
                key={learner.userId}
                group={address}
                learner={learner}
                changes={isRunning ? changes : undefined}
              />
            ))}
          </ul>
        )}
      </Section>
      {isRunning && !group.isJoinable && joining}
      {former.length > 0 && (
        <FormerLearners
          group={address}
          learners={former}
          bringBack={isRunning ? bringLearnerBackAction : undefined}
          erase={may(person, "learners:erase", address) ? eraseFormerLearnerAction : undefined}
        />
      )}
    </>
  );
}
