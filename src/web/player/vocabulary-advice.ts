import { showPanel } from '../panels/panels.ts';
import { announce } from '../ui/notices.ts';
import { player } from './player.ts';

/** Without TI's vocabulary, CALL SAY spells every word out in silence, which looks like a hang. Says so, once a visit. */
export function adviseOnVocabulary(): void {
  const stop = player.pictureReady.add(() => {
    const { session, setup } = player.running.peek();
    if (!session.parts.speech?.wordWasSought || setup.speechRom || setup.firmware?.speech) return;
    stop();
    announce(
      "Without TI's speech ROM, this program's words are silent and slow. Open that ROM, or switch speech off.",
      { label: 'Settings', run: () => showPanel('settings') },
    );
  });
}
