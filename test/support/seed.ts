import fc from "fast-check";

fc.configureGlobal({ seed: Number(process.env.MONOTRON_TEST_SEED ?? 850) });
