/** The workbench: the editor and the debugger, beside the screen. The page downloads it when it is first opened. */
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect } from 'preact/hooks';
import type { Stop } from '../../debugger/stops.ts';
import type { Medium } from '../../media/medium.ts';
import type { NamedFile } from '../../media/named-file.ts';
import { writeTifiles } from '../../media/file/wrappers.ts';
import { showPanel, type OpenRequest } from '../panels/panels.ts';
import { IconButton } from '../ui/buttons.tsx';
import { attempt } from '../ui/notices.ts';
import { connectCommands } from './commands.ts';
import { connectPanes } from './debugger/panes.ts';
import { connectDebugging, stop } from './debugging.ts';
import { Dialogs } from './dialogs/dialogs.tsx';
import { shownDialog } from './dialogs/shown-dialog.ts';
import { Editor } from './editor/editor.tsx';
import { connectLineBreakpoints } from './line-breakpoints.ts';
import { Dock, Inspector } from './pane-places.tsx';
import { showPane } from './pane.ts';
import { problems } from './problems.tsx';
import { importProject } from './project/archive.ts';
import { isText } from './project/project.ts';
import { addProject, analysis, openDraft, openFile, project, restoreProject, showFile } from './project/store.ts';
import { currentLine, reveal } from './reveal.ts';
import { adoptRunningSources, runProject } from './run.ts';
import { StatusBar } from './status-bar.tsx';
import { TabStrip } from './tab-strip.tsx';
import { Toolbar } from './toolbar.tsx';
import './workbench.css';
import './editor/editor.css';

const PANEL_ID = 'workbench';

/** Sources that come together arrive one by one, with the same list of files. */
const opened = new WeakSet<readonly NamedFile[]>();

export async function start(): Promise<void> {
  connectDebugging();
  connectLineBreakpoints();
  stop.subscribe((reached) => reached && void attempt(() => showStop(reached)));
  await restoreProject();
}

async function showStop({ breakpoints }: Stop): Promise<void> {
  await adoptRunningSources();
  const line = currentLine.peek();
  if (line) reveal(line);
  else showPane('disassembly');
  // Otherwise a breakpoint would look like a hang to someone who has gone back to the player.
  if (breakpoints.length > 0) showPanel(PANEL_ID);
}

/** Sources that come together become one project, which runs. A link's is not stored unless it is edited. */
export async function open(medium: Medium, { start, linked, files = fileOf(medium) }: OpenRequest): Promise<void> {
  if (!opened.has(files)) {
    opened.add(files);
    await (linked ? openDraft : addProject)(importProject(files));
    if (!linked && !start) await runProject();
  }
  if (start) await runProject();
  if (problems.peek().some(({ severity }) => severity === 'error')) showPanel(PANEL_ID);
}

function fileOf(medium: Medium): NamedFile[] {
  if (medium.kind === 'ti-file') return [{ name: medium.name, bytes: writeTifiles(medium.file) }];
  return 'bytes' in medium ? [medium] : [];
}

function FileTabs(): JSX.Element {
  const failing = new Set(
    analysis.value.diagnostics.filter(({ severity }) => severity === 'error').map(({ file }) => file),
  );
  const tabs = project.value.files.map(({ name }) => ({
    id: name,
    label: failing.has(name) ? (
      <span class="problem-text">
        {name} •<span class="visually-hidden"> has errors</span>
      </span>
    ) : (
      name
    ),
  }));
  return (
    <div class="file-tabs">
      <TabStrip label="Files" panel="open-file" tabs={tabs} selected={openFile.value.name} onSelect={showFile} />
      <IconButton
        class="icon-button small"
        icon="plus"
        label="Add a file"
        onClick={() => (shownDialog.value = { id: 'newFile' })}
      />
      <IconButton
        class="icon-button small"
        icon="edit"
        label="Rename or remove this file"
        onClick={() => (shownDialog.value = { id: 'file' })}
      />
    </div>
  );
}

function OpenFile(): JSX.Element {
  const file = openFile.value;
  return (
    <div class="open-file" id="open-file" role="tabpanel" aria-label={file.name}>
      {isText(file) ? (
        <Editor />
      ) : (
        <p class="pane-note">
          {file.content.length.toLocaleString('en')} bytes of data. A source takes them in with{' '}
          <code>BCOPY "{file.name}"</code>.
        </p>
      )}
    </div>
  );
}

export function Panel(): JSX.Element {
  // The keys must work as soon as the editor shows.
  useLayoutEffect(connectCommands, []);
  useEffect(connectPanes, []);
  return (
    <>
      <div class="sheet workbench">
        <Toolbar />
        <FileTabs />
        <OpenFile />
        <StatusBar />
        <Dock />
        <Dialogs />
      </div>
      <Inspector />
    </>
  );
}
