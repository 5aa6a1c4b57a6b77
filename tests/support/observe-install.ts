import { sealFor } from "@/lib/protocols/http/seal";
import { identifyApiKey } from "@/lib/services/accounts/api-keys";
import { listAuditEntries } from "@/lib/services/accounts/audit";
import { readItems } from "@/lib/services/calibration/read-items";
import { readCatalog } from "@/lib/services/catalogs/read-catalog";
import { listVersions } from "@/lib/services/catalogs/version-history";
import { identifyBearer } from "@/lib/services/connections/identify-bearer";
import { findImage } from "@/lib/services/images/find-image";
import { readStates } from "@/lib/services/learner-state/read-states";
import { readPlayerSession } from "@/lib/services/learning/player/read-session";
import { readAttemptReport } from "@/lib/services/reports/attempt-reports";
import { readLearnerReport } from "@/lib/services/reports/learner-reports";
import { readAttempt } from "@/lib/services/testing/take-attempt";
import { signIn } from "@/lib/services/visitors/sign-in-and-out";
import { PASSWORD } from "./people";
import { WALLED } from "./populate";

/** What the people and programs of a populated school see, as JSON; nothing that changes with the time of asking. */
export async function observeInstall(school) {
  const enter = async ({ email }) => (await signIn([], { email, password: PASSWORD })).person;
  const [owner, pupil] = [await enter(school.accounts.owner), await enter(school.accounts.pupil)];
  const { standing, history } = await readLearnerReport(owner, WALLED, "pupil");
  const { plan, run } = await readItems(owner, WALLED);
  const { report, steps } = await readAttemptReport(owner, { ...WALLED, testId: "t" }, school.finished);
  const image = await findImage(school.image.url.split("/").at(-1));
  const seen = {
    catalog: await readCatalog(await identifyApiKey(school.key), WALLED),
    versions: (await listVersions(owner, WALLED)).versions,
    events: history.events,
    hasProgress: standing.progress > 0,
    session: (await readPlayerSession(pupil, school.session)).screen,
    context: (await sealFor("session", "default")).open(school.session_context),
    attempt: (await readAttempt(pupil, school.attempt)).screen,
    finished: { report, steps },
    calibration: { plan, estimates: run.rows.map(({ id, after }) => ({ id, after })) },
    shared: (await readStates(await identifyBearer(school.token), { limit: 10 })).states,
    image: Buffer.from(image.bytes).toString(),
    audit: (await listAuditEntries(owner, "default")).entries.map(({ actor, detail }) => ({ actor, detail })),
  };
  return JSON.parse(JSON.stringify(seen));
}
