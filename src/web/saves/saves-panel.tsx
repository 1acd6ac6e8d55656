import type { JSX } from 'preact';
import { pickFiles } from '../files/local-files.ts';
import { openUserFiles } from '../files/open-files.ts';
import { revealScreen } from '../screen/screen-focus.ts';
import { ShelfCard } from '../shelf/shelf-card.tsx';
import type { Collection } from '../storage/collection.ts';
import { Button, IconButton } from '../ui/buttons.tsx';
import { Section } from '../ui/fields.tsx';
import { announce } from '../ui/notices.ts';
import { useLoaded } from '../ui/use-loaded.ts';
import { autosaves } from './autosave.ts';
import { exportSlot, newestFirst, restoreSlot, saveToNewSlot, slots, type Slot } from './saves.ts';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

export function SavesPanel(): JSX.Element {
  return (
    <>
      <Section title="Your saves">
        <div class="row">
          <Button primary icon="bookmark" onClick={saveToNewSlot}>
            Save now
          </Button>
          <Button icon="upload" onClick={() => openUserFiles(pickFiles())}>
            Import
          </Button>
        </div>
        <SlotList collection={slots} whenEmpty="A save keeps the whole machine, at any moment of any game." />
      </Section>
      <Section title="Saved automatically">
        <SlotList collection={autosaves} whenEmpty="Your latest visits will be kept here." />
      </Section>
    </>
  );
}

function SlotList({ collection, whenEmpty }: { collection: Collection<Slot>; whenEmpty: string }): JSX.Element | null {
  const found = useLoaded(() => newestFirst(collection), [collection.changes.value]);
  if (!found) return null;
  if (found.length === 0) return <p class="empty">{whenEmpty}</p>;
  const remove = async (id: string, slot: Slot): Promise<void> => {
    await collection.delete(id);
    announce('Deleted the save.', { label: 'Undo', run: () => void collection.put(id, slot) });
  };
  return (
    <ul class="shelf">
      {found.map(([id, slot]) => (
        <ShelfCard
          key={id}
          title={slot.title}
          verb="Load"
          detail={collection.isStored(id) ? WHEN.format(slot.time) : 'Not stored: export it to keep it'}
          icon="bookmark"
          screenshot={slot.thumbnail}
          onClick={() => restoreSlot(slot, 'That state').then(revealScreen)}
        >
          <IconButton icon="download" label={`Export ${slot.title}`} onClick={() => exportSlot(slot)} />
          <IconButton icon="trash" label={`Delete ${slot.title}`} onClick={() => remove(id, slot)} />
        </ShelfCard>
      ))}
    </ul>
  );
}
