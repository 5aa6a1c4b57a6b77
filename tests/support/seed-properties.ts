import fc from "fast-check";

fc.configureGlobal({ seed: Number(process.env.OGIVE_TEST_SEED ?? 1702) });
