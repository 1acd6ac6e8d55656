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
      "This program speaks words from TI's speech ROM. Without it they are silent, and may take a second a letter. Open that ROM, or switch the synthesiser off.",
      { label: 'Settings', run: () => showPanel('settings') },
    );
  });
}
