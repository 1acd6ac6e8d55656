/** The moments that are kept as sample states, how each was reached, and what must happen when it goes on. */
import { expect } from 'vitest';
import { diskOfFiles } from '../../src/media/disk/loose-files.ts';
import { asSectorDisk } from '../../src/media/disk/mount.ts';
import { EXAMPLES } from '../../src/session/examples.ts';
import type { MachineSetup } from '../../src/session/saved-state.ts';
import type { Session } from '../../src/session/session.ts';

interface Sample {
  setup: MachineSetup;
  reach(session: Session): void;
  goOn(session: Session): void;
}

const USUAL = { pal: false, speech: true, sams: false, disk: true };
const example = (id: string) => EXAMPLES.find((one) => one.id === id)!.cartridge;

/** Saved while it waits at INPUT, inside a subroutine and a loop, with a file open and a tone playing. */
const BASIC_PROGRAM = `10 DIM N$(3)
20 DEF SQ(X)=X*X
30 OPEN #1:"DSK1.LOG"
40 FOR I=1 TO 3
50 READ N$(I)
60 GOSUB 200
70 NEXT I
80 RESTORE #1
90 INPUT #1:A$,B$,C$
100 PRINT A$;B$;C$;T
110 CLOSE #1
120 END
130 DATA ONE,TWO,SIX
200 T=T+SQ(I)
210 IF I<>2 THEN 240
220 CALL SOUND(4000,440,0)
230 INPUT "WORD? ":N$(I)
240 PRINT #1:N$(I)
250 RETURN
RUN
`;

function typeInBasic(session: Session, text: string, shown: string) {
  session.chooseMenu(1);
  session.type(text);
  session.waitForText(shown);
}

export const SAMPLES: Record<string, Sample> = {
  'title-screen': {
    setup: { pal: true, speech: false, sams: false, disk: false },
    reach: (session) => session.waitForText('PRESS ANY KEY'),
    goOn(session) {
      session.type(' 1');
      session.waitForText('TI BASIC READY', 300);
    },
  },
  'gpl-game': {
    setup: { ...USUAL, cartridge: example('pearl-diver') },
    reach(session) {
      session.chooseMenu(2);
      session.runFrames(200);
      session.press('J1-FIRE');
      session.waitForText('DIVE 01');
      session.press('J1-DOWN', 60);
    },
    goOn(session) {
      session.runFrames(2);
      expect(session.screenText()).toContain('DIVE 01');
      // The diver stays under, until the air runs out.
      session.keyDown('J1-DOWN');
      session.waitForText('PRESS FIRE', 20_000);
    },
  },
  '9900-demo': {
    setup: { ...USUAL, sams: true, cartridge: example('sundown') },
    reach(session) {
      session.chooseMenu(2);
      session.runFrames(400);
    },
    goOn(session) {
      session.runFrames(2);
      const before = session.picture.pixels.slice();
      session.runFrames(30);
      expect(Buffer.from(before).equals(session.picture.pixels)).toBe(false);
      session.press('FCTN+=');
      session.waitForText('PRESS ANY KEY', 300);
    },
  },
  'basic-loop': {
    setup: USUAL,
    reach(session) {
      typeInBasic(
        session,
        '10 FOR I=1 TO 60\n20 S=S+SQR(I*I)\n30 PRINT "AT";I\n40 NEXT I\n50 PRINT "SUM";S\nRUN\n',
        'AT 20',
      );
    },
    goOn: (session) => session.waitForText('SUM 1830', 1200),
  },
  'basic-input': {
    setup: USUAL,
    reach(session) {
      session.drives!.insert(1, asSectorDisk(diskOfFiles('WORK', [])));
      typeInBasic(session, `${BASIC_PROGRAM}HA`, 'WORD? HA');
    },
    goOn(session) {
      session.type('LF\n');
      session.waitForText('ONEHALFSIX 14', 600);
    },
  },
  'cassette-prompt': {
    setup: USUAL,
    reach: (session) => typeInBasic(session, '10 PRINT "KEPT"\nSAVE CS1\n\n', 'CASSETTE RECORD'),
    goOn(session) {
      session.answersTapePrompts = true;
      session.waitForText('CASSETTE STOP', 600);
      expect(session.deck.files).toHaveLength(1);
    },
  },
};
