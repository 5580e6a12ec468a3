#!/usr/bin/env node
// Starts the bundled command from V8's code cache, which spares compiling it on every run. The build writes the
// cache. Another version of Node rejects it, and compiles as usual.

const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

// A V8 flag voids every code cache made without it. So Node's own modules load first, and the bundle after.
require("node:child_process");
require("node:fs/promises");
// Optimising the grammar's huge lexer takes longer than a whole run, and Node waits for it at exit.
const { setFlagsFromString } = require("node:v8");
setFlagsFromString("--liftoff-only");
// Most of what is allocated early is kept, so the young generation may as well grow to its full size at once.
setFlagsFromString("--semi-space-growth-factor=32");
// Its scavenges are too small to repay waking other threads.
setFlagsFromString("--no-parallel-scavenge");
// Inlining makes optimising slower than a short run repays.
setFlagsFromString("--no-turbo-inlining");
// For the same reason, only the hottest functions are optimised at all.
setFlagsFromString("--interrupt-budget=1000000");

const bundle = join(__dirname, "command.cjs");
const cache = join(__dirname, "command.cache");
const source = `(function (exports, require, __filename, __dirname) {${readFileSync(bundle, "utf8")}\n})`;
const script = new Script(source, {
  filename: bundle,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
// A function is in the cache only if it has run, so the build runs a comparison with this set.
if (process.env.WEIGHTDIFF_WRITE_CODE_CACHE) process.on("exit", () => writeFileSync(cache, script.createCachedData()));
// The chunks that load on demand require the bundle, and must get this one.
require.cache[bundle] = { exports: {}, loaded: true };
script.runInThisContext()(require.cache[bundle].exports, require, bundle, __dirname);
