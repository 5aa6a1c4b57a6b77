"use client";

import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { PlayerSession } from "@/lib/services/learning/player/screens";
import { ItemStep } from "./item-step";
import { Summary } from "./summary";
import { TopBar } from "./top-bar";
import { useSession } from "./use-session";

export function Player({ session, start, isGuest }: { session: PlayerSession; start: FormAction; isGuest: boolean }) {
  const t = useTranslations("player");
  const { id, mode, course } = session;
  const controls = useSession(`/api/player/${id}`, session.screen);
  const { screen, answered } = controls.state;
  const latest = answered?.next ?? screen;

  return (
    <main id="main" className="flex min-h-dvh flex-col">
      <TopBar
        title={t("heading", { mode, course: course.name })}
        leave={{ href: paths.course(course), label: t("leave") }}
        progress={latest.kind === "item" ? latest : undefined}
        isPreview={course.isPreview}
      >
        {latest.kind === "item" && (
          <Button
            variant="quiet"
            size="small"
            className="-mr-2.5"
            onClick={() => controls.dispatch({ type: "acted", action: { type: "finish", step: latest.step } })}
          >
            {t("finish")}
          </Button>
        )}
      </TopBar>
      {screen.kind === "item" ? (
        <ItemStep
          key={screen.step}
          {...screen}
          heading={screen.topic || t("question")}
          note={t(`reasons.${screen.reason}`)}
          isChecked={mode !== "assess"}
          feedback={answered?.feedback}
          controls={controls}
        />
      ) : (
        <Summary session={session} summary={screen} start={start} isGuest={isGuest} />
      )}
    </main>
  );
}
