/* How long a learner's step waits while long work is under way on the same server. */
import { operator, stranger } from "@/lib/services/accounts/principal";
import { startCalibration } from "@/lib/services/calibration/start-calibration";
import { startImport } from "@/lib/services/imports/import-job";
import { readJob } from "@/lib/services/jobs/read-jobs";
import { startLogImport } from "@/lib/services/learning/import-log";
import { startAttempt } from "@/lib/services/testing/start-attempt";
import { postAs } from "../support/browser";
import { flawedCourse } from "../support/flawed-course";
import { logText, simulatedLog } from "../support/logs";
import { catalogOf } from "./install";
import { elapsed } from "./load";
import { mark, median } from "./marks";

async function finished(id) {
  for (let job; !job?.finishedAt; await new Promise((resolve) => setTimeout(resolve, 100))) {
    job = await readJob(operator, "default", await id);
    if (job.error) throw new Error(job.error);
  }
}

const file = (text) => ({ name: "bench.csv", bytes: Buffer.from(text) });

export async function benchBusy({ url, publish, learner, sana }) {
  const plain = catalogOf("busy", 1000);
  const shadow = [1, 2, 3, 4, 5, 6].map((n) => ({ tags: { topic: [`t${n}`] }, min: 2, max: 3 }));
  const tests = [{ test_id: "t", display_name: "T", design: { constraints: { shadow }, stop: { max_items: 40 } } }];
  const address = await publish({ ...plain, tests });
  const flawed = flawedCourse("flawed", { items: 50, learners: 30_000 });
  const [table, log] = [file(flawed.tableOf()), file(logText(simulatedLog({ learners: 300, answers: 100 })))];
  const [calibrated, huge] = [await publish(flawed.catalog), JSON.stringify(catalogOf("uploaded", 100_000))];
  const examinees = await Promise.all(
    Array.from({ length: 30 }, () => startAttempt(stranger, { ...address, testId: "t" }, {}, {})),
  );

  const questions = [
    "Question,Answer",
    ...Array.from({ length: 10_000 }, (_, n) => `What is $${n} + 1$?,${n + 1}`),
  ].join("\n");

  const works = {
    "a calibration of 30,000 by 50": () => finished(startCalibration(operator, calibrated, { file: table })),
    "30 shadow tests at once, of 40 from 960": () =>
      Promise.all(
        examinees.map(async ({ attemptId, cookies }) => {
          for (let step = 1; step <= 40; step++)
            await postAs(cookies, `${url}/api/attempts/${attemptId}`, { type: "skip", step });
        }),
      ),
    "the upload of 100,000 items": () => sana("upsert-catalog", huge),
    "the import of 10,000 questions": () =>
      finished(startImport(operator, "default", file(questions), { publish: true })),
    "the import of 30,000 answers": () => finished(startLogImport(operator, address, log)),
  };
  const step = await learner("bystander", plain, 10);
  const idle = [];
  while (idle.length < 100) idle.push(await elapsed(step));
  for (const [name, work] of Object.entries(works)) {
    const waits = [];
    let took;
    const working = elapsed(work)
      .then((ms) => (took = ms))
      .finally(() => (took ??= 0));
    while (took === undefined) waits.push(await elapsed(step));
    await working;
    const longest = Math.max(...waits);
    const figure = `${((100 * longest) / took).toFixed(1)}% (${longest.toFixed(0)} ms of ${took.toFixed(0)}); the median step is ${(median(waits) / median(idle)).toFixed(1)} times an idle server's`;
    mark(`The longest step during ${name}, under a tenth of its time`, figure, longest < took / 10);
  }
}
