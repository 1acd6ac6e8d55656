/** The one CodeMirror view, kept in step with the open file. */
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { indentUnit } from '@codemirror/language';
import { highlightSelectionMatches, search, searchKeymap } from '@codemirror/search';
import { Compartment, EditorState, type Extension } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  tooltips,
} from '@codemirror/view';
import type { ViewUpdate } from '@codemirror/view';
import { effect, untracked } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { attempt } from '../../ui/notices.ts';
import { shownDialog } from '../dialogs/shown-dialog.ts';
import type { Dialect } from '../language/tokens.ts';
import { breakableLine, toggleBreakpoint } from '../line-breakpoints.ts';
import { assemblyOf } from '../project/analysis.ts';
import { isText, type TextFile } from '../project/project.ts';
import { analysis, editFile, openFile, projectId } from '../project/store.ts';
import { currentLine, wantedReveal } from '../reveal.ts';
import { assistance } from './assistance.ts';
import { COLUMN_KEYS, FIELD_COLUMNS } from './columns.ts';
import { cursor } from './cursor.ts';
import { lineEndMessages, showingProblems } from './diagnostics.ts';
import { dialect } from './dialect.ts';
import { breakpointGutter, movedBreakpoints, setMarks } from './gutter.ts';
import { highlighting } from './highlighting.ts';

/** How many lines stay in view around one that is revealed. */
const CONTEXT_LINES = 3;

/** The undo history, selection and scroll position of each file of the open project that has been shown. */
const visited = new Map<string, { state: EditorState; scroll: ReturnType<EditorView['scrollSnapshot']> }>();
let visitedProject = '';

const reading = new Compartment();

function withOpenSource(work: (file: TextFile) => void): void {
  const file = openFile.peek();
  if (isText(file)) void attempt(() => work(file));
}

function noteCursor({ doc, selection }: EditorState): void {
  const line = doc.lineAt(selection.main.head);
  cursor.value = { line: line.number, column: selection.main.head - line.from + 1 };
}

function onUpdate(update: ViewUpdate): void {
  if (update.docChanged || update.selectionSet) noteCursor(update.state);
  if (!update.docChanged) return;
  withOpenSource(({ name, breakpoints = [] }) =>
    editFile(name, { content: update.state.doc.toString(), breakpoints: movedBreakpoints(breakpoints, update) }),
  );
}

function readingAs(value: Dialect): Extension {
  const isAssembler = value.kind === 'gpl' || value.kind === '9900';
  return [
    dialect.of(value),
    EditorState.languageData.of(() => (isAssembler ? [{ commentTokens: { line: ';' } }] : [])),
  ];
}

function newState({ name, content }: TextFile): EditorState {
  const extensions = [
    reading.of([]),
    breakpointGutter(
      (line) => withOpenSource((file) => toggleBreakpoint(file, line)),
      (line) => withOpenSource((file) => (shownDialog.value = { id: 'breakpoint', line: breakableLine(file, line) })),
    ),
    highlighting,
    lineEndMessages,
    assistance,
    history(),
    drawSelection(),
    highlightActiveLineGutter(),
    highlightSpecialChars(),
    highlightSelectionMatches({ minSelectionLength: 2 }),
    search({ top: true }),
    tooltips({ position: 'fixed' }),
    EditorState.tabSize.of(8),
    EditorState.allowMultipleSelections.of(true),
    indentUnit.of(' '.repeat(FIELD_COLUMNS[0])),
    keymap.of([...COLUMN_KEYS, ...defaultKeymap, ...historyKeymap, ...searchKeymap]),
    EditorView.contentAttributes.of({ 'aria-label': `Source of ${name}`, tabindex: '0' }),
    EditorView.updateListener.of(onUpdate),
  ];
  return EditorState.create({ doc: content, extensions });
}

/** Keeps a view showing the open file. Returns what ends that. */
function connect(view: EditorView): () => void {
  let shown: string | undefined;
  let analysed: unknown;
  const putAside = (): void => {
    if (shown !== undefined) visited.set(shown, { state: view.state, scroll: view.scrollSnapshot() });
  };
  const bringUp = (file: TextFile): void => {
    putAside();
    if (visitedProject !== projectId.value) visited.clear();
    [shown, visitedProject, analysed] = [file.name, projectId.value, undefined];
    const earlier = visited.get(file.name);
    const fits = earlier?.state.doc.toString() === file.content;
    view.setState(fits ? earlier.state : newState(file));
    if (fits) view.dispatch({ effects: earlier.scroll });
    else view.scrollDOM.scrollTo(0, 0);
    noteCursor(view.state);
  };

  const disconnect = effect(() => {
    const [file, id, latest, current, wanted] = [
      openFile.value,
      projectId.value,
      analysis.value,
      currentLine.value,
      wantedReveal.value,
    ];
    if (!isText(file)) return;
    untracked(() => {
      if (file.name !== shown || id !== visitedProject || file.content !== view.state.doc.toString()) bringUp(file);
      const { kind, name, breakpoints = [] } = file;
      const syntax = assemblyOf(latest, name)?.syntax ?? 'xdt99';
      const read = view.state.facet(dialect);
      view.dispatch({
        effects: [
          setMarks.of({ breakpoints, current: current?.file === name ? current.line : undefined }),
          ...(read.kind === kind && read.syntax === syntax ? [] : [reading.reconfigure(readingAs({ kind, syntax }))]),
        ],
      });
      if (analysed !== latest) {
        analysed = latest;
        view.dispatch(
          showingProblems(
            view.state,
            latest.diagnostics.filter((problem) => problem.file === name),
          ),
        );
      }
      if (wanted?.file === name) {
        wantedReveal.value = undefined;
        goTo(view, wanted.line, wanted.column);
        // A dialog that is closing would take the focus back.
        if (wanted.focus) setTimeout(() => view.focus());
      }
    });
  });
  return () => {
    disconnect();
    putAside();
  };
}

function goTo(view: EditorView, number: number, column = 1): void {
  const { doc } = view.state;
  const line = doc.line(Math.min(Math.max(number, 1), doc.lines));
  const anchor = Math.min(line.from + column - 1, line.to);
  const { top } = view.lineBlockAt(anchor);
  const { scrollTop, clientHeight } = view.scrollDOM;
  const isNear = top >= scrollTop && top < scrollTop + clientHeight;
  const yMargin = Math.min(CONTEXT_LINES * view.defaultLineHeight, clientHeight / 3);
  view.dispatch({
    selection: { anchor },
    effects: EditorView.scrollIntoView(anchor, { y: isNear ? 'nearest' : 'center', yMargin }),
  });
}

export function Editor(): JSX.Element {
  const parent = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const view = new EditorView({ parent: parent.current ?? undefined });
    const disconnect = connect(view);
    return () => {
      disconnect();
      view.destroy();
    };
  }, []);
  return <div class="editor" ref={parent} />;
}
