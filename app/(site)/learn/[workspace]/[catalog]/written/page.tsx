import { RichText } from "@/components/player/rich-text";
import { Badge } from "@/components/ui/badge";
import { LocalTime } from "@/components/ui/local-time";
import { EmptyState, PageHeader } from "@/components/ui/page";
import { percent } from "@/components/ui/words";
import { paths } from "@/lib/paths";
import type { PageInput } from "@/lib/protocols/web/pages";
import { currentVisitor, orSignIn } from "@/lib/protocols/web/visitor";
import { listOwnAnswers } from "@/lib/services/marking/list-answers";

export const metadata = { title: "Your written answers" };

export default async function WrittenAnswersPage({ params }: PageInput<"workspace" | "catalog">) {
  const { workspace: workspaceId, catalog: catalogId } = await params;
  const course = { workspaceId, catalogId };
  const answers = await orSignIn(listOwnAnswers(await currentVisitor(), course), paths.writtenAnswers(course));
  return (
    <>
      <PageHeader title="Your written answers" back={{ href: paths.course(course), label: "Back to the course" }} />
      {answers.length === 0 && (
        <EmptyState title="None yet">When a question asks you to write, its mark appears here.</EmptyState>
      )}
      <ul className="max-w-2xl space-y-4">
        {answers.map(({ id, at, prompt, response, mark, comment, writtenAt, testName }) => (
          <li key={`${id} ${at}`} className="card space-y-3 p-4 sm:p-5">
            <p className="flex flex-wrap items-center justify-between gap-2 text-sm text-muted">
              <span>
                {testName ?? "Lesson"} · <LocalTime at={writtenAt} />
              </span>
              <Badge tone={mark === null ? "neutral" : "accent"}>
                {mark === null ? "Not marked yet" : `Marked: ${percent(mark)}`}
              </Badge>
            </p>
            <RichText html={prompt} className="font-medium" />
            <p className="border-l-4 border-line pl-4 whitespace-pre-wrap">{response}</p>
            {comment && (
              <p className="rounded-xl bg-accent-soft p-3 whitespace-pre-wrap">
                <strong>From the marker:</strong> {comment}
              </p>
            )}
          </li>
        ))}
      </ul>
    </>
  );
}
