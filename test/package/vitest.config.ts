import { defineConfig } from "vitest/config";

// Apart from `npm test`, because these install packages from the registry.
export default defineConfig({ test: { include: ["test/package/*.check.ts"], testTimeout: 900_000 } });
