import type { NamedBlob } from '../state/request.ts';

async function filesUnder(entry: FileSystemEntry): Promise<NamedBlob[]> {
  if (entry.isFile) {
    const blob = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path: entry.fullPath.slice(1), blob }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: NamedBlob[] = [];
  for (;;) {
    // A folder is listed a hundred entries at a time.
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (!batch.length) return files;
    const visible = batch.filter(({ name }) => !name.startsWith('.'));
    for (const found of await Promise.all(visible.map(filesUnder))) for (const file of found) files.push(file);
  }
}

export const namedBlob = (file: File): NamedBlob => ({ path: file.webkitRelativePath || file.name, blob: file });

/** Must be called during the drop event, after which the items are gone. */
async function droppedFiles(transfer: DataTransfer): Promise<NamedBlob[]> {
  const lists = [...transfer.items].map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) return filesUnder(entry);
    return file ? [namedBlob(file)] : [];
  });
  return (await Promise.all(lists)).flat();
}

/** Files and folders dropped anywhere on the page. */
export function attachDrop(open: (files: Promise<NamedBlob[]>) => void): void {
  const highlight = (on: boolean): boolean => document.body.classList.toggle('dropping', on);
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    highlight(true);
  });
  addEventListener('dragleave', (event) => event.relatedTarget || highlight(false));
  addEventListener('drop', (event) => {
    highlight(false);
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    open(droppedFiles(event.dataTransfer));
  });
}
