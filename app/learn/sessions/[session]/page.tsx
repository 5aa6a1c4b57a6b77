import { startSessionAction } from "@/app/actions/learning";
import { Player } from "@/components/player/player";
import { SendMessages } from "@/components/translations/send-messages";
import { paths } from "@/lib/paths";
import type { PageInput } from "@/lib/protocols/web/pages";
import { currentVisitor, orSignIn } from "@/lib/protocols/web/visitor";
import { readPlayerSession } from "@/lib/services/learning/player/read-session";
import { titled } from "@/lib/translations";

export const generateMetadata = titled("player.title");

export default async function SessionPage({ params }: PageInput<"session">) {
  const { session: id } = await params;
  const visitor = await currentVisitor();
  const session = await orSignIn(readPlayerSession(visitor, id), paths.session(id));
  return (
    <SendMessages areas={["player", "progress", "questions"]}>
      <Player
        key={id}
        session={session}
        start={startSessionAction}
        isGuest={visitor.kind === "person" && visitor.isGuest}
      />
    </SendMessages>
  );
}
