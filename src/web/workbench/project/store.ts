/** The project that is open, and those that the browser keeps. */
import { batch, computed, signal } from '@preact/signals';
import { Collection, newId } from '../../storage/collection.ts';
import { setting } from '../../storage/setting.ts';
import { announce } from '../../ui/notices.ts';
import { analyse, type Analysis } from './analysis.ts';
import { PROJECT_VERSION, withFile, type Project, type TextFile } from './project.ts';
import { TEMPLATES } from './templates.ts';

const ANALYSIS_DELAY_MS = 250;

export const projects = new Collection<Project>('projects', {
  version: PROJECT_VERSION,
  describe: (id) => (id === projectId.peek() ? `The project ${project.peek().name}` : 'A project'),
  guarded: true,
});

export const projectId = signal(newId());
export const project = signal(TEMPLATES[0].project);
const openName = signal('');
export const openFile = computed(
  () => project.value.files.find(({ name }) => name === openName.value) ?? project.value.files[0],
);
/** Lags a little behind the typing. */
export const analysis = signal(analyse(project.value, openFile.value.name));

const lastOpen = setting('workbench-project', '');
/** The writing that is under way, and whether the project has changed since it was last handed to that. */
let saving: Promise<void> | undefined;
let isUnsaved = false;
let analysisTimer = 0;

/** Opens the project that was open last. */
export async function restoreProject(): Promise<void> {
  addEventListener('beforeunload', (event) => {
    if (saving || !projects.isStored(projectId.peek())) event.preventDefault();
  });
  await openStored(lastOpen.value);
}

export async function openStored(id: string): Promise<void> {
  await savePending();
  const stored = await projects.get(id);
  if (!stored) return;
  show(id, stored);
  lastOpen.value = id;
}

/** Opens a project that is not stored until it is changed, so that looking at templates leaves nothing behind. */
export async function openDraft(draft: Project): Promise<void> {
  await savePending();
  show(newId(), draft);
}

/** Stores and opens a project, under a name that no other has. One that is stored already is only opened. */
export async function addProject(added: Project): Promise<void> {
  await savePending();
  const stored = [...(await projects.all())];
  const twin = stored.find(([, other]) => other.defines === added.defines && haveSameFiles(added, other));
  if (twin) return openStored(twin[0]);
  show(newId(), { ...added, name: await unusedName(added.name) });
  await save();
}

export async function unusedName(wanted: string): Promise<string> {
  const taken = new Set([...(await projects.all()).values()].map(({ name }) => name));
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++) name = `${wanted} ${copy}`;
  return name;
}

export async function deleteProject(id: string): Promise<void> {
  await savePending();
  const deleted = await projects.get(id);
  await projects.delete(id);
  if (id === projectId.value) await openDraft(TEMPLATES[0].project);
  if (deleted) announce(`Deleted ${deleted.name}.`, { label: 'Undo', run: () => void projects.put(id, deleted) });
}

export function editProject(edited: Project): void {
  project.value = edited;
  void save();
  clearTimeout(analysisTimer);
  analysisTimer = window.setTimeout(analyseNow, ANALYSIS_DELAY_MS);
}

export function editFile(name: string, changes: Partial<TextFile>): void {
  editProject(withFile(project.peek(), name, changes));
}

export function showFile(name: string): void {
  batch(() => {
    openName.value = name;
    analyseNow();
  });
}

/** The analysis of the project as it is this moment. */
export function analyseNow(): Analysis {
  clearTimeout(analysisTimer);
  const { name } = openFile.peek();
  const last = analysis.peek();
  const covers =
    last.program.some((file) => file.name === name) || last.assemblies.some(({ sources }) => sources.has(name));
  if (last.project !== project.peek() || !covers) analysis.value = analyse(project.peek(), name);
  return analysis.peek();
}

export async function savePending(): Promise<void> {
  await saving;
}

/** A page that is closing cannot finish a write, so every change is written at once, or straight after the last. */
function save(): Promise<void> {
  const writeUntilSaved = async (): Promise<void> => {
    while (isUnsaved) {
      isUnsaved = false;
      await projects.put(projectId.peek(), project.peek());
    }
    saving = undefined;
  };
  isUnsaved = true;
  lastOpen.value = projectId.peek();
  return (saving ??= writeUntilSaved());
}

function show(id: string, shown: Project): void {
  batch(() => {
    projectId.value = id;
    project.value = shown;
    showFile(shown.files[0].name);
  });
}

function haveSameFiles(a: Project, b: Project): boolean {
  const isInB = ({ name, content }: Project['files'][number]): boolean =>
    b.files.some((other) => other.name === name && String(other.content) === String(content));
  return a.files.length === b.files.length && a.files.every(isInB);
}
