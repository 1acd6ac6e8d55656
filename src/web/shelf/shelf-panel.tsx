import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Medium } from '../../media/medium.ts';
import { EXAMPLES, type Example } from '../../session/examples.ts';
import { cartridgeHash, type MachineSetup } from '../../session/saved-state.ts';
import { pickFiles } from '../files/local-files.ts';
import { openUserFiles } from '../files/open-files.ts';
import { startCartridge, useMedium } from '../files/use-media.ts';
import { player } from '../player/player.ts';
import { revealScreen } from '../screen/screen-focus.ts';
import { IconButton } from '../ui/buttons.tsx';
import { Section } from '../ui/fields.tsx';
import { Icon, type IconName } from '../ui/icon.tsx';
import { announce } from '../ui/notices.ts';
import { useLoaded } from '../ui/use-loaded.ts';
import { GuessDialog } from './guess-dialog.tsx';
import { photographLater, preview } from './preview.ts';
import { ShelfCard } from './shelf-card.tsx';
import { contentOf, labels, mediumOf, setScreenshot, shelve, unshelve, type ShelfLabel } from './shelf.ts';

const ICONS: Partial<Record<Medium['kind'], IconName>> = {
  cartridge: 'cartridge',
  disk: 'disk',
  tape: 'tape',
  audio: 'tape',
};
const SEARCH_FROM = 8;
const MOST_SHOWN = 60;

const EXAMPLE_PICTURES = import.meta.glob<string>('./pictures/*.png', {
  query: '?inline',
  import: 'default',
  eager: true,
});

const previewed = new Set<string>();

export function ShelfPanel(): JSX.Element | null {
  const items = useLoaded(
    async () => [...(await labels.all())].sort(([, a], [, b]) => b.added - a.added),
    [labels.changes.value],
  );
  if (!items) return null;
  return (
    <>
      {items.length === 0 ? <Welcome /> : <OwnItems items={items} />}
      <Section title="Try one of ours">
        <ul class="shelf">
          {EXAMPLES.map((example) => (
            <ExampleCard key={example.id} example={example} />
          ))}
        </ul>
      </Section>
      <button type="button" class="drop-zone" onClick={() => openUserFiles(pickFiles())}>
        <Icon name="upload" />
        <span>
          <strong>Drop your own files anywhere</strong>
          <small class="hint">Cartridges, disks, tapes and programs. They stay on this device.</small>
        </span>
      </button>
    </>
  );
}

function Welcome(): JSX.Element {
  return (
    <div class="welcome">
      <h2>
        It's 1981 again. <em>Pick a cartridge.</em>
      </h2>
      <p>A TI-99/4A that runs real cartridges with sound and speech, and needs none of TI's ROMs.</p>
    </div>
  );
}

function isPlaying(hash: string): boolean {
  const { cartridge } = player.running.value.setup;
  return cartridge !== undefined && cartridgeHash(cartridge) === hash;
}

function ExampleCard({ example }: { example: Example }): JSX.Element {
  const { id, title, description, controls, cartridge } = example;
  const current = isPlaying(cartridgeHash(cartridge));
  return (
    <ShelfCard
      title={title}
      verb="Play"
      detail={current ? controls : description}
      icon="cartridge"
      screenshot={EXAMPLE_PICTURES[`./pictures/${id}.png`]}
      current={current}
      onClick={() => startCartridge(cartridge).then(revealScreen)}
    />
  );
}

function OwnItems({ items }: { items: [id: string, label: ShelfLabel][] }): JSX.Element {
  const [search, setSearch] = useState('');
  const found = items.filter(([, { title, fileName }]) =>
    `${title} ${fileName}`.toLowerCase().includes(search.toLowerCase()),
  );
  return (
    <Section title="Your shelf">
      {(items.length >= SEARCH_FROM || search) && (
        <input
          type="search"
          aria-label="Search the shelf"
          placeholder={`Search ${items.length} items`}
          value={search}
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
        />
      )}
      <ul class="shelf">
        {found.slice(0, MOST_SHOWN).map(([id, label]) => (
          <OwnCard key={id} id={id} label={label} />
        ))}
      </ul>
      {found.length === 0 && <p class="empty">Nothing on the shelf has that in its name.</p>}
      {found.length > MOST_SHOWN && <p class="empty">Search to find the other {found.length - MOST_SHOWN}.</p>}
    </Section>
  );
}

function OwnCard({ id, label }: { id: string; label: ShelfLabel }): JSX.Element {
  const { kind, title, fileName, screenshot } = label;
  const [correcting, setCorrecting] = useState(false);
  useEffect(() => {
    if (screenshot || previewed.has(id) || (kind !== 'cartridge' && kind !== 'firmware')) return;
    previewed.add(id);
    void preview(async () => runnableSetup(await mediumOf(id))).then(async (shot) => shot && setScreenshot(id, shot));
    return () => void previewed.delete(id);
  }, [id]);
  return (
    <ShelfCard
      title={title}
      verb={kind === 'cartridge' ? 'Play' : 'Use'}
      detail={fileName}
      icon={ICONS[kind] ?? 'chip'}
      screenshot={screenshot}
      current={isPlaying(id)}
      onClick={() => takeFromShelf(id)}
    >
      {kind === 'cartridge' && (
        <IconButton icon="edit" label={`Change how ${title} is loaded`} onClick={() => setCorrecting(true)} />
      )}
      <IconButton icon="trash" label={`Remove ${title}`} onClick={() => remove(id, title)} />
      {correcting && <GuessDialog id={id} onClose={() => setCorrecting(false)} />}
    </ShelfCard>
  );
}

function runnableSetup(medium: Medium | undefined): Partial<MachineSetup> | undefined {
  if (medium?.kind === 'cartridge') return { cartridge: medium.cartridge };
  return medium?.kind === 'firmware' ? { firmware: medium.firmware } : undefined;
}

async function takeFromShelf(id: string): Promise<void> {
  const medium = await mediumOf(id);
  if (!medium) throw new Error("That is no longer in the browser's storage. Open its file again.");
  await useMedium(medium);
  photographLater(medium);
  revealScreen();
}

async function remove(id: string, title: string): Promise<void> {
  const content = await contentOf(id);
  await unshelve(id);
  announce(`Removed ${title}.`, content && { label: 'Undo', run: () => void shelve(content.medium, content.sources) });
}
