// `npm run test:quick`: the tests that need no browser, with fewer generated programs and no fuzzing.
import { defineConfig, mergeConfig } from "vitest/config";
import all from "../vitest.config.ts";

export default mergeConfig(
  all,
  defineConfig({
    test: {
      exclude: ["test/browser/**", "test/fuzz/**"],
      env: { MONOTRON_TEST_SCALE: "0.2", MONOTRON_FUZZ_RUNS: "60" },
      // Sharing workers spares loading and warming up the machine for each file.
      isolate: false,
      maxWorkers: "100%",
    },
  }),
);
