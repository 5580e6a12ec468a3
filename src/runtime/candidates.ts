// The crates that may be runtimes, by their paths and manifests alone. Reading every crate would take too long.

import { isOverheadFile, isTestName, joinPath } from "../model/location.ts";
import { manifestPathOf } from "./names/crates.ts";
import type { Modules } from "./names/modules.ts";

type Workspace = Pick<Modules, "project" | "crates">;

/** Works only within `Project.retryUntilLoaded`. */
export function findCandidates(workspace: Workspace): Set<string> {
  const { project, crates } = workspace;
  // A repository can have hundreds of tests and examples, and on a forge each manifest costs a download.
  const isWorthReading = (folder: string): boolean =>
    !isTestName(folder) || hasOwnBenchmarks(folder, workspace) || mayBuildWasm(folder, workspace);
  const folders = [...crates.folders].filter(isWorthReading);
  project.require(["", ...folders].map(manifestPathOf));
  return new Set(folders.filter((folder) => looksLikeRuntime(folder, workspace) && !servesTests(folder, workspace)));
}

function looksLikeRuntime(folder: string, workspace: Workspace): boolean {
  const manifest = manifestTextOf(folder, workspace);
  const nameLine = /^name\s*=.*/m.exec(manifest)?.[0] ?? "";
  if (/runtime/.test(folder + nameLine) && !/(api|rpc)s?$/.test(folder)) return true;
  if (weightsOf(folder, workspace).length > 0) return true;
  const [dependencies = ""] = manifest.split(/^\[(?:dev-dependencies|features|workspace)/m, 1);
  return /^frame-executive\b/m.test(dependencies) || buildsWasm(manifest);
}

/**
 * A name only raises the suspicion. Nobody benchmarks a mock, and a mock builds no Wasm. A runtime for tests does build
 * it, and is told by its users, which are all tests.
 */
function servesTests(folder: string, workspace: Workspace): boolean {
  if (!isTestName(folder) || hasOwnBenchmarks(folder, workspace)) return false;
  const { project, crates } = workspace;
  const manifest = manifestTextOf(folder, workspace);
  if (!buildsWasm(manifest)) return true;
  project.require([...crates.folders].map(manifestPathOf));
  const name = /^name\s*=\s*"([^"]+)"/m.exec(manifest)?.[1] ?? folder;
  const namesIt = (other: string): boolean =>
    other !== folder && manifestTextOf(other, workspace).split("[workspace", 1)[0]?.includes(name) === true;
  const users = [...crates.folders].filter(namesIt);
  const shipsIt = (user: string): boolean =>
    !isTestName(user) && [...crates.dependenciesOf(user).values()].includes(folder);
  return users.length > 0 && !users.some(shipsIt);
}

function hasOwnBenchmarks(folder: string, workspace: Workspace): boolean {
  return weightsOf(folder, workspace).some((path) => !isOverheadFile(path) && !path.endsWith("/mod.rs"));
}

function mayBuildWasm(folder: string, { project }: Workspace): boolean {
  return /(^|\/)runtimes?\//.test(`${folder}/`) || project.files.has(joinPath(folder, "build.rs"));
}

function buildsWasm(manifest: string): boolean {
  const [beforeWorkspace = ""] = manifest.split("[workspace", 1);
  return /^substrate-wasm-builder\b|^\[build-dependencies.substrate-wasm|"substrate-wasm-builder"/m.test(
    beforeWorkspace,
  );
}

function weightsOf(folder: string, { crates }: Workspace): string[] {
  const prefix = `${joinPath(folder, "src/weights")}/`;
  return crates.filesOf(folder).filter((path) => path.startsWith(prefix));
}

function manifestTextOf(folder: string, { project }: Workspace): string {
  return project.text(manifestPathOf(folder)) ?? "";
}
