import type { JSX } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import type { Medium } from '../../media/medium.ts';
import { player } from '../player/player.ts';
import { powerCycle } from '../player/power.ts';
import { startRecording, stopRecording, takeScreenshot } from '../screen/capture.ts';
import { labels } from '../shelf/shelf.ts';
import { VolumeSlider } from '../sound/volume-slider.tsx';
import { settings } from '../storage/settings.ts';
import { Button } from '../ui/buttons.tsx';
import { Field, Section, Select, Switch } from '../ui/fields.tsx';
import { announce } from '../ui/notices.ts';
import { useLoaded } from '../ui/use-loaded.ts';
import { bound } from './bound.ts';

export function Panel(): JSX.Element {
  return (
    <>
      <Picture />
      <Sound />
      <Machine />
      <Section title="BASIC">
        <Switch
          label="Fast BASIC"
          hint="Runs TI BASIC as fast as it can. Games become unplayable"
          {...bound(settings.basicTurbo)}
        />
      </Section>
      <Performance />
    </>
  );
}

function Picture(): JSX.Element {
  const copyText = async (): Promise<void> => {
    await navigator.clipboard.writeText(player.session.screenText().trimEnd());
    announce("Copied the screen's text.");
  };
  return (
    <Section title="Picture">
      <Select
        label="Theme"
        options={{ system: 'As the system', light: 'Light', dark: 'Dark' }}
        {...bound(settings.theme)}
      />
      <Select
        label="Scaling"
        options={{ 'true-aspect': 'True aspect', integer: 'Whole pixels' }}
        {...bound(settings.scaling)}
      />
      <Switch label="CRT filter" hint="Scan lines and glow" {...bound(settings.crt)} />
      <Switch
        label="Four sprites to a line"
        hint="As on the real chip. Off ends the flicker"
        {...bound(settings.spriteLimit)}
      />
      <div class="row">
        <Button icon="camera" onClick={takeScreenshot}>
          Picture
        </Button>
        <Button icon={stopRecording.value ? 'stop' : 'video'} onClick={stopRecording.value ?? startRecording}>
          {stopRecording.value ? 'Stop' : 'Video'}
        </Button>
        <Button icon="file" onClick={copyText}>
          Copy text
        </Button>
      </div>
    </Section>
  );
}

function Sound(): JSX.Element {
  const id = useId();
  return (
    <Section title="Sound">
      <Field id={id} label="Volume">
        <VolumeSlider id={id} />
      </Field>
    </Section>
  );
}

function Machine(): JSX.Element {
  const shelf = useLoaded(() => labels.all(), [labels.changes.value]);
  const shelved = (kind: Medium['kind']): Record<string, string> =>
    Object.fromEntries(
      [...(shelf ?? [])]
        .filter(([, label]) => label.kind === kind)
        .map(([id, { fileName }]) => [id, `TI's (${fileName})`]),
    );
  const [firmwares, vocabularies] = [shelved('firmware'), shelved('speech-rom')];
  const among = (options: Record<string, string>, id: string): string => (id in options ? id : '');
  return (
    <Section title="Machine">
      <p class="hint">A change here restarts the console.</p>
      <Select
        label="Firmware"
        hint="To use TI's, open your own dump of it"
        options={{ '': 'Built in', ...firmwares }}
        {...bound(settings.firmware, powerCycle)}
        value={among(firmwares, settings.firmware.value)}
      />
      <Switch label="Speech synthesiser" {...bound(settings.speech, powerCycle)} />
      {Object.keys(vocabularies).length > 0 && (
        <Select
          label="Vocabulary"
          options={{ '': 'None', ...vocabularies }}
          {...bound(settings.speechRom, powerCycle)}
          value={among(vocabularies, settings.speechRom.value)}
        />
      )}
      <Switch
        label="Disk controller"
        hint="Some tapes need the memory that it takes"
        {...bound(settings.disk, powerCycle)}
      />
      <Switch label="SAMS memory" hint="1 MB in place of 32K" {...bound(settings.sams, powerCycle)} />
      <Switch label="PAL" hint="A European console, at 50 Hz" {...bound(settings.pal, powerCycle)} />
    </Section>
  );
}

function Performance(): JSX.Element {
  const [rates, setRates] = useState({ framesPerSecond: 0, msPerFrame: 0 });
  useEffect(() => {
    let last = { ...player.totals, time: performance.now() };
    const timer = setInterval(() => {
      const now = { ...player.totals, time: performance.now() };
      const frames = now.frames - last.frames;
      setRates({
        framesPerSecond: (1000 * frames) / (now.time - last.time),
        msPerFrame: frames && (now.busyMs - last.busyMs) / frames,
      });
      last = now;
    }, 1000);
    return () => clearInterval(timer);
  }, []);
  const { lagMs, underruns } = player.speaker.health;
  const figures = {
    'Frames a second': rates.framesPerSecond.toFixed(0),
    'Time for a frame': `${rates.msPerFrame.toFixed(2)} ms`,
    'Sound lag': `${lagMs.toFixed(0)} ms`,
    'Sound underruns': String(underruns),
  };
  return (
    <Section title="Performance">
      <dl class="figures">
        {Object.entries(figures).map(([name, figure]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}
