import { expect, onTestFinished, test } from "vitest";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import { operator, stranger } from "@/lib/services/accounts/principal";
import { openDatabase } from "@/lib/services/install/open-database";
import { act } from "@/lib/services/learning/player/act";
import { readPlayerSession } from "@/lib/services/learning/player/read-session";
import { startPlayerSession } from "@/lib/services/learning/player/start-session";
import { startSimulation } from "@/lib/services/testing/study-draft";
import { attempt, chainCatalog } from "../support/catalogs";
import { createDatabase } from "../support/database";
import { root } from "../support/folders";
import { endOf } from "../support/jobs";
import { learnApiClient } from "../support/learn-api";
import { firstOwner } from "../support/people";
import { pgbouncer, startPooler } from "../support/pooler";
import { sanaClient } from "../support/sana";
import { startOgive } from "../support/server";

test.skipIf(!pgbouncer)(
  "migrating, accounts, the player, jobs and both APIs work through a transaction pooler",
  async () => {
    const pooler = await startPooler(await createDatabase());
    onTestFinished(pooler.stop);
    const server = await startOgive({ DATABASE_URL: pooler.url });
    onTestFinished(() => server.stop());

    const sana = sanaClient(server.address);
    await sana.send("upsert-catalog", chainCatalog("pooled"));
    const step = await sana.session("u", "pooled", "learn");
    await Promise.all(Array.from({ length: 30 }, (_, at) => step(attempt(`t1-q${(at % 8) + 1}`, 1, at))));
    const { session_status } = await step();
    expect(session_status.interaction_count).toBe(30);
    expect(session_status.duration_ms).toBeGreaterThan(0);
    expect(session_status.duration_ms).toBeLessThan(120_000);

    const api = learnApiClient(server.address);
    const token = await api.auth(await api.auth(await api.auth()));
    await api.join(token, { itemId: "fractions-to-algebra" });
    expect(await api.state(token)).toHaveLength(1);

    process.env.DATABASE_URL = pooler.url;
    onTestFinished((await openDatabase(root)).close);
    const owner = await firstOwner();
    const cookie = owner.cookies.map(({ name, value }) => `${name}=${encodeURIComponent(value)}`).join("; ");
    expect(
      await (await fetch(`${server.address}/studio/default/courses/pooled`, { headers: { cookie } })).text(),
    ).toContain("Course pooled");

    const study = { draft: { test_id: "t", display_name: "Test", design: {} }, examinees: 10 };
    const jobId = await startSimulation(operator, { workspaceId: "default", catalogId: "pooled" }, study);
    expect(await endOf(jobId)).toMatchObject({ status: "done" });

    const { sessionId, cookies } = await startPlayerSession(
      stranger,
      { workspaceId: "default", catalogId: "fractions-to-algebra" },
      { mode: "learn" },
    );
    const guest = await identifyVisitor(cookies);
    const { screen } = await readPlayerSession(guest, sessionId);
    expect((await act(guest, sessionId, { type: "read", step: screen.step })).screen.step).toBe(screen.step + 1);
    expect(server.output.stderr).not.toMatch(/error/i);
  },
);
