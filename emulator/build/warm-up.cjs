// Acts as the built command, then saves all that V8 compiled for it.
const { writeFileSync } = require("node:fs");
const { cacheFile, script } = require("../../dist/monotron.cjs");

process.on("exit", () => writeFileSync(cacheFile, script.createCachedData()));
