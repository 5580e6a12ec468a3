import { test as base, expect } from "@playwright/test";
import { CHROMIUM_ARGS } from "../../scripts/chromium.mjs";
import { removeScratchFolders } from "../../src/testing/git.ts";
import { startForge } from "../test-forge/index.ts";
import { createChain, createLargeChain } from "./chain.ts";
import { dashboard } from "./dashboard.ts";
import { createRelease } from "./release.ts";
import { hostSite, serveClone } from "./servers.ts";

/** A test's page lives for seconds, which is too short to repay optimising its code. */
const WITHOUT_OPTIMISERS = "--js-flags=--liftoff-only --no-maglev --no-turbofan";
/** The page needs no GPU, and emulating one costs a tenth of a test's time. */
const WITHOUT_GPU = ["--disable-gpu", "--disable-software-rasterizer", "--in-process-gpu"];
const HOSTS = ["github.com", "ghe.example.test", "gitlab.com", "gitlab.example.test"];
export const PULL = "https://github.com/orchard/chain/pull/1";
export const MERGE_REQUEST = "https://gitlab.com/orchard/core/chain/-/merge_requests/1";

/** A fixture that the tests of a worker share. */
function shared(start, stop) {
  const provide = async ({ browserName: _ }, use) => {
    const value = await start();
    await use(value);
    await stop(value);
  };
  return [provide, { scope: "worker" }];
}

export const test = base.extend({
  forgeServer: shared(startForge, (forge) => forge.close()),
  site: shared(hostSite, (site) => site.stop()),
  chain: shared(createChain, removeScratchFolders),
  release: shared(createRelease, removeScratchFolders),
  largeChain: shared(createLargeChain, removeScratchFolders),

  // The browser resolves the forges' names to the double and no other name at all.
  launchOptions: [
    ({ forgeServer }, use) =>
      use({
        executablePath: process.env.CHROMIUM_PATH,
        args: [...CHROMIUM_ARGS, WITHOUT_OPTIMISERS, ...WITHOUT_GPU, ...forgeServer.browserArgs],
      }),
    { scope: "worker" },
  ],

  async forge({ forgeServer, chain }, use) {
    forgeServer.reset();
    for (const host of HOSTS) {
      const path = host === "gitlab.com" ? "orchard/core/chain" : "orchard/chain";
      forgeServer.addRepository({
        host,
        path,
        gitDir: chain.folder,
        requests: chain.requests,
        formerPaths: ["orchard/former"],
      });
    }
    const count = (...kinds) => forgeServer.calls.filter(({ kind }) => kinds.includes(kind)).length;
    const blobCount = () => forgeServer.calls.reduce((sum, { blobs }) => sum + blobs, 0);
    await use(Object.assign(forgeServer, { count, blobCount }));
    expect(forgeServer.violations).toEqual([]);
  },

  async serve({ browserName: _ }, use) {
    const servers = [];
    await use(async (args, options) => {
      servers.push(await serveClone(args, options));
      return servers.at(-1);
    });
    await Promise.all(servers.map((server) => server.stop()));
  },

  async app({ page }, use) {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await use(dashboard(page));
    expect(errors).toEqual([]);
  },
});

export { expect };
