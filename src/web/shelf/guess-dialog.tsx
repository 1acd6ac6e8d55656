import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { BOARDS, type Board } from '../../media/cartridge/cartridge.ts';
import type { Medium, Role } from '../../media/medium.ts';
import { baseName, type NamedFile } from '../../media/named-file.ts';
import { startCartridge } from '../files/use-media.ts';
import { revealScreen } from '../screen/screen-focus.ts';
import { Button } from '../ui/buttons.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Select } from '../ui/fields.tsx';
import { useLoaded } from '../ui/use-loaded.ts';
import { contentOf, shelve, unshelve } from './shelf.ts';

type CartridgeMedium = Extract<Medium, { kind: 'cartridge' }>;

const ROLE_LABELS: Record<Role, string> = {
  rom: 'ROM',
  rom2: 'Second ROM bank',
  inverted: 'ROM, banks inverted',
  grom: 'GROM',
  'console-grom': "The console's GROM",
};
const BOARD_LABELS = Object.fromEntries(BOARDS.map((board) => [board, board])) as Record<Board, string>;

/** Lets the user overrule what was guessed of a cartridge: the role of each loose image, and the board. */
export function GuessDialog({ id, onClose }: { id: string; onClose: () => void }): JSX.Element | null {
  const content = useLoaded(() => contentOf(id), [id]);
  if (content?.medium.kind !== 'cartridge') return null;
  return <GuessForm id={id} medium={content.medium} sources={content.sources} onClose={onClose} />;
}

function GuessForm(props: {
  id: string;
  medium: CartridgeMedium;
  sources: readonly NamedFile[];
  onClose: () => void;
}): JSX.Element {
  const { id, medium, sources, onClose } = props;
  const guesses = (sources.length > 0 && medium.guesses) || [];
  const [roles, setRoles] = useState(Object.fromEntries(guesses.map(({ file, role }) => [file, role])));
  const [board, setBoard] = useState<Board | ''>('');
  const [problem, setProblem] = useState('');

  const reopen = async (): Promise<CartridgeMedium> => {
    if (guesses.length === 0)
      return { ...medium, cartridge: { ...medium.cartridge, board: board || medium.cartridge.board } };
    const { openFiles } = await import('../../media/open.ts');
    const found = openFiles(sources, { roles, board: board || undefined })
      .filter((other) => other.kind === 'cartridge')
      .find((other) => other.guesses?.some(({ file }) => file in roles));
    if (!found) throw new Error('The files do not make a cartridge in those roles.');
    return found;
  };
  const apply = async (): Promise<void> => {
    const corrected = await reopen();
    onClose();
    if ((await shelve(corrected, sources)) !== id) await unshelve(id);
    await startCartridge(corrected.cartridge);
    revealScreen();
  };

  return (
    <Dialog title={`How ${medium.cartridge.title} is loaded`} onClose={onClose}>
      <p class="hint">
        If the cartridge does not start, its files may have been taken for something that they are not.
      </p>
      {guesses.map(({ file, from }) => (
        <Select
          key={file}
          label={baseName(file)}
          hint={from === 'option' ? 'Your choice' : `Told by its ${from}`}
          options={ROLE_LABELS}
          value={roles[file]}
          onChange={(role) => setRoles({ ...roles, [file]: role })}
        />
      ))}
      <Select
        label="Board"
        hint={`Now ${medium.cartridge.board}`}
        options={{ '': 'Automatic', ...BOARD_LABELS }}
        value={board}
        onChange={setBoard}
      />
      {problem && (
        <p class="problem-text" role="alert">
          {problem}
        </p>
      )}
      <div class="row end">
        <Button onClick={onClose}>Cancel</Button>
        <Button primary onClick={() => apply().catch((error: Error) => setProblem(error.message))}>
          Load it this way
        </Button>
      </div>
    </Dialog>
  );
}
