import type { JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import { blankDisk, GEOMETRIES } from '../../media/disk/label.ts';
import { isTiName, NAME_LENGTH } from '../../media/file/names.ts';
import { attempt } from '../ui/notices.ts';
import { Dialog } from '../ui/dialog.tsx';
import { Select } from '../ui/fields.tsx';
import { insertNewDisk } from './actions.ts';

type Size = keyof typeof GEOMETRIES;

const SIZES: Record<Size, string> = {
  sssd: '90K (SS/SD)',
  dssd: '180K (DS/SD)',
  ssdd: '180K (SS/DD)',
  dsdd: '360K (DS/DD)',
  dssd80: '360K (80 tracks)',
  dsdd80: '720K (80 tracks)',
};

export function NewDiskDialog({ drive, onClose }: { drive: number; onClose: () => void }): JSX.Element {
  const id = useId();
  const [typed, setTyped] = useState('WORK');
  const [size, setSize] = useState<Size>('dssd');
  const name = typed.toUpperCase();
  const create = (event: Event): void => {
    event.preventDefault();
    onClose();
    void attempt(() => insertNewDisk(drive, name, blankDisk(name, GEOMETRIES[size])));
  };
  return (
    <Dialog title={`A new disk for DSK${drive}`} onClose={onClose}>
      <form class="section" onSubmit={create}>
        <div class="field">
          <div>
            <label for={id}>Name</label>
            <small class="hint">Up to {NAME_LENGTH} characters, with no space or dot</small>
          </div>
          <input
            id={id}
            class="disk-name"
            type="text"
            maxLength={NAME_LENGTH}
            aria-invalid={!isTiName(name)}
            value={typed}
            onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          />
        </div>
        <Select label="Size" options={SIZES} value={size} onChange={setSize} />
        <div class="row end">
          <button type="submit" class="button primary" disabled={!isTiName(name)}>
            Create
          </button>
        </div>
      </form>
    </Dialog>
  );
}
