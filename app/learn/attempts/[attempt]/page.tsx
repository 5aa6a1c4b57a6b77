import { redirect } from "next/navigation";
import { startSessionAction } from "@/app/actions/learning";
import { TestPlayer } from "@/components/testing/test-player";
import { SendMessages } from "@/components/translations/send-messages";
import { paths } from "@/lib/paths";
import { ifFound, type PageInput } from "@/lib/protocols/web/pages";
import { currentVisitor, orSignIn } from "@/lib/protocols/web/visitor";
import { kioskEntranceOf } from "@/lib/services/testing/kiosk";
import { readAttempt } from "@/lib/services/testing/take-attempt";
import { titled } from "@/lib/translations";

export const generateMetadata = titled("testing.title");

export default async function AttemptPage({ params }: PageInput<"attempt">) {
  const { attempt: id } = await params;
  const reading = readAttempt(await currentVisitor(), id);
  const entrance = (await ifFound(reading)) ? undefined : await kioskEntranceOf(id);
  if (entrance) redirect(entrance);
  const attempt = await orSignIn(reading, paths.attempt(id));
  return (
    <SendMessages areas={["player", "questions", "testing"]}>
      <TestPlayer key={id} attempt={attempt} startSession={startSessionAction} />
    </SendMessages>
  );
}
