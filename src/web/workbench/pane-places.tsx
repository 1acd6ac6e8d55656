/** The two places that show panes: the dock under the editor, and the inspector under the screen. */
import type { JSX } from 'preact';
import { setting } from '../storage/setting.ts';
import { PANES } from './debugger/panes.ts';
import { attached } from './debugging.ts';
import { recentPanes, showPane, type Pane } from './pane.ts';
import { Problems, problems } from './problems.tsx';
import { TabStrip, type Tab } from './tab-strip.tsx';

const LEAST_HEIGHT = 34;
/** On a low screen the editor needs the room more. */
const USUAL_HEIGHT = Math.round(Math.max(110, innerHeight * 0.45 - 170));
const KEY_STEP = 40;

const dockHeight = setting('workbench-dock', USUAL_HEIGHT);

function resizeDock(height: number): void {
  dockHeight.value = Math.round(Math.min(Math.max(height, LEAST_HEIGHT), mostHeight()));
}

function mostHeight(): number {
  return Math.max(USUAL_HEIGHT, innerHeight - 280);
}

function PaneTabs(props: { place: Pane['place']; label: string; own?: Tab & { view: JSX.Element } }): JSX.Element {
  const { place, label, own } = props;
  const panes = PANES.filter((pane) => pane.place === place);
  const tabs = own ? [own, ...panes] : panes;
  const selected = recentPanes.value.find((id) => tabs.some((tab) => tab.id === id)) ?? tabs.at(0)?.id;
  const pane = panes.find(({ id }) => id === selected);
  const debug = attached.value;
  const idle = (
    <p class="pane-note">Run the project, or pause whatever is on the screen, to look inside the machine.</p>
  );
  const select = (id: string): void => {
    showPane(id);
    if (place === 'dock' && dockHeight.value < 2 * LEAST_HEIGHT) resizeDock(USUAL_HEIGHT);
  };
  return (
    <>
      <TabStrip label={label} panel={`pane-${place}`} tabs={tabs} selected={selected} onSelect={select} />
      <div
        key={selected}
        class="pane"
        id={`pane-${place}`}
        role="tabpanel"
        aria-label={pane?.label ?? label}
        tabIndex={0}
        data-own-keys
      >
        {pane ? debug ? <pane.View debug={debug} /> : idle : own?.view}
      </div>
    </>
  );
}

function Splitter(): JSX.Element {
  return (
    <div
      class="splitter"
      role="separator"
      aria-label="Height of the panes"
      aria-valuemin={LEAST_HEIGHT}
      aria-valuemax={mostHeight()}
      aria-valuenow={dockHeight.value}
      tabIndex={0}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientY }) => {
        const bottom = currentTarget.parentElement?.getBoundingClientRect().bottom ?? 0;
        if (currentTarget.hasPointerCapture(pointerId)) resizeDock(bottom - clientY);
      }}
      onDblClick={() => resizeDock(dockHeight.value > LEAST_HEIGHT ? LEAST_HEIGHT : USUAL_HEIGHT)}
      onKeyDown={(event) => {
        const step = { ArrowUp: KEY_STEP, ArrowDown: -KEY_STEP }[event.key];
        if (step === undefined) return;
        event.preventDefault();
        resizeDock(dockHeight.value + step);
      }}
    />
  );
}

export function Dock(): JSX.Element {
  const count = problems.value.length;
  const label = <>Problems {count > 0 && <span class="count">{count}</span>}</>;
  return (
    <div class="dock" style={{ '--height': `${dockHeight.value}px` }}>
      <Splitter />
      <PaneTabs place="dock" label="Tools" own={{ id: 'problems', label, view: <Problems /> }} />
    </div>
  );
}

export function Inspector(): JSX.Element {
  return (
    <div class="sheet inspector">
      <PaneTabs place="side" label="Machine" />
    </div>
  );
}
