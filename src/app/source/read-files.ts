// Turns what was dropped, picked or pasted into one side of a comparison.

import { IGNORED_FOLDERS, type LooseFile, type LooseSide } from "../../sources/loose-files.ts";

async function looseFile(file: File, path: string): Promise<LooseFile> {
  const [first, ...rest] = path.split("/");
  return { path, root: rest.length > 0 ? first : undefined, bytes: new Uint8Array(await file.arrayBuffer()) };
}

function isWanted(path: string): boolean {
  const [, ...inside] = path.split("/");
  return inside.length === 0 || (path.endsWith(".rs") && !inside.some((name) => IGNORED_FOLDERS.has(name)));
}

function labelOf(paths: readonly string[]): string {
  const names = [...new Set(paths.map((path) => path.split("/")[0]))];
  return names.length > 1 ? `${names[0]} and ${names.length - 1} more` : (names[0] ?? "folder");
}

export async function readPicked(files: readonly File[]): Promise<LooseSide> {
  const pathOf = (file: File): string => file.webkitRelativePath || file.name;
  const wanted = files.filter((file) => isWanted(pathOf(file)));
  return {
    label: labelOf(files.map(pathOf)),
    files: await Promise.all(wanted.map((file) => looseFile(file, pathOf(file)))),
  };
}

/** Must be called within the drop event, after which the browser empties the transfer. */
export async function readDropped(transfer: DataTransfer): Promise<LooseSide> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.length === 0) return readPicked([...transfer.files]);
  const files = await Promise.all(entries.map((entry) => readEntry(entry, entry.name)));
  return { label: labelOf(entries.map(({ name }) => name)), files: files.flat() };
}

async function readEntry(entry: FileSystemEntry, path: string): Promise<LooseFile[]> {
  if (entry.isFile) {
    if (!isWanted(path)) return [];
    return [
      await looseFile(
        await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
        path,
      ),
    ];
  }
  if (path.includes("/") && IGNORED_FOLDERS.has(entry.name)) return [];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: LooseFile[] = [];
  // A reader gives at most 100 entries a call.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return files;
    files.push(...(await Promise.all(batch.map((child) => readEntry(child, `${path}/${child.name}`)))).flat());
  }
}

export function readPasted(text: string, side: string): LooseSide | null {
  if (text.trim() === "") return null;
  return { label: `pasted ${side} text`, files: [{ path: "pasted.rs", bytes: new TextEncoder().encode(text) }] };
}
