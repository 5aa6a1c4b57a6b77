import { expect, test } from "@playwright/test";
import { build } from "esbuild";
import { root } from "../support/folders";

const program = `
  import { calibrate } from "@/lib/engine/calibration/calibrate";
  import { responseData } from "@/lib/engine/calibration/response-data";
  // Three alike items, each right for half of 800 people.
  const weights = { "000": 220, "001": 60, "010": 60, "011": 60, 100: 60, 101: 60, 110: 60, 111: 220 };
  const answers = Object.keys(weights).flatMap((person) => [...person].map((mark, item) => ({ person, item: "q" + item, category: +mark })));
  globalThis.calibrated = calibrate(responseData(answers, { weightOf: (person) => weights[person] }));
`;

test("the engine calibrates in a browser, kernel and all", async ({ page }) => {
  const { outputFiles } = await build({
    stdin: { contents: program, resolveDir: root },
    absWorkingDir: root,
    bundle: true,
    platform: "browser",
    write: false,
  });
  await page.addScriptTag({ content: outputFiles[0].text });
  const { value } = await page.evaluate("calibrated");
  // The model can match this table exactly, so its likelihood is that of the observed shares.
  expect(value.log_likelihood).toBeCloseTo(440 * Math.log(220 / 800) + 360 * Math.log(60 / 800), 5);
  expect(value.converged).toBe(true);
});
