import { Check, Code, FileDown, QrCode as QrIcon } from 'lucide-react';
import { useEffect, useEffectEvent, useState } from 'react';
import { formatCount } from '../../../base/format';
import { asHandedOut, lessonOnScreen } from '../../../lessons/lesson-steps';
import { MAX_NOTE_LENGTH, MAX_TITLE_LENGTH } from '../../../scenario/fields/limits';
import { toFragment } from '../../../scenario/format/link';
import { writeScenarioFile } from '../../../scenario/format/write-document';
import { keyOf } from '../../../scenario/schema/schema-parts';
import { offersStretch } from '../../../scenario/sent';
import { download } from '../../state/download';
import { EMBED_SUFFIX } from '../../state/embed';
import { createKept, useKept } from '../../state/kept';
import { isOnThisComputer, useLinkBase } from '../../state/link-base';
import { useScenario } from '../../state/scenario';
import { Segmented } from '../../widgets/Segmented';
import { unlessRefused } from '../../widgets/unless-refused';
import { LoopbackNote } from './LoopbackNote';
import { QrCode } from './QrCode';
import { SaveBundleButton } from './SaveBundleButton';
import { useStretch } from './use-stretch';
import { TooLong, WhatTravels } from './WhatTravels';

function embedSnippet(link: string, title: string): string {
  const frame = document.createElement('iframe');
  const attributes = {
    src: link + EMBED_SUFFIX,
    title: title || 'Backfill Lab',
    width: '960',
    height: '680',
  };
  for (const [name, value] of Object.entries(attributes)) frame.setAttribute(name, value);
  // The content security policy forbids setting the `style` attribute itself.
  frame.style.cssText = 'border: 0; max-width: 100%';
  return frame.outerHTML;
}

/** Beyond this many characters, the sender is told that the link is long. */
const LONG_LINK = 10_000;

const CONTENTS = { jobs: 'The jobs in view', name: 'Only the log’s name' };
const STARTS = { first: 'At the first step', here: 'As it is now' };

const keptContents = createKept('share-contents', keyOf(CONTENTS), 'jobs');
const keptStart = createKept('share-start', keyOf(STARTS), 'first');

interface Props {
  copied: string | null;
  copy: (text: string) => void;
}

export function SharePanel({ copied, copy }: Props) {
  const open = useScenario();
  const [contents, setContents] = useKept(keptContents, open.trace.name);
  const [extra, setExtra] = useState<'qr' | 'embed' | null>(null);
  const { title, note } = open;
  const [start, setStart] = useKept(keptStart, open.lesson?.title);
  const isLesson = lessonOnScreen(open) !== null;
  const isFromStart = isLesson && start === 'first';
  const hasChoice = offersStretch(open) && !isFromStart;
  const wantsJobs = hasChoice && contents === 'jobs';
  const { answer: stretch, error } = useStretch(wantsJobs);
  const isReady = !wantsJobs || Boolean(stretch ?? error);
  const shown = stretch?.fits ? { ...stretch.scenario, title, note } : open;
  const scenario = isFromStart ? asHandedOut(open) : shown;
  const base = useLinkBase();
  const link = isReady ? base + toFragment(scenario) : '';
  const copyLink = useEffectEvent(() => copy(link));
  useEffect(() => {
    if ((hasChoice || isLesson) && isReady) copyLink();
  }, [hasChoice, isLesson, isReady, contents, start]);
  const copyRow = (label: string, text: string) => (
    <div className="share-row">
      <input
        className="field"
        aria-label={label}
        readOnly
        value={text}
        onFocus={({ target }) => target.select()}
      />
      <button
        className="button"
        disabled={!isReady}
        onClick={unlessRefused('.share', () => copy(text))}
      >
        {isReady && copied === text && <Check size={15} aria-hidden />}
        {isReady && copied === text ? 'Copied' : 'Copy'}
      </button>
    </div>
  );
  const saveFile = () =>
    download(
      new Blob([writeScenarioFile(scenario)], { type: 'application/json' }),
      '.backfill.json',
    );
  return (
    <>
      {isLesson && (
        <Segmented label="The lesson opens" options={STARTS} value={start} onChange={setStart} />
      )}
      {hasChoice && (
        <Segmented
          label="The link holds"
          options={CONTENTS}
          value={contents}
          onChange={setContents}
        />
      )}
      <p role="status">
        <strong hidden={!isReady}>
          {copied === link && 'Link copied. '}
          {copied === null && 'The browser would not copy the link, so copy it from here. '}
          {copied &&
            copied !== link &&
            !copied.includes(link.slice(-8)) &&
            'The link has changed, so copy it again. '}
        </strong>
        {!isReady && 'Checking that the link gives the same schedules…'}
        {isFromStart && 'It opens the lesson for a learner, at its first step.'}
        {isReady &&
          !isFromStart &&
          (scenario.source.kind === 'trace'
            ? 'It opens this view for anyone who has the log.'
            : 'It opens just what you see now.')}
      </p>
      {copyRow('Link', link)}
      {link.length > LONG_LINK && (
        <p className="wraps">
          It has {formatCount(link.length)} characters. If your mail or chat cuts it short, send the
          scenario file, which holds the same.
        </p>
      )}
      {error && <p className="field-problem wraps">{error}</p>}
      {stretch?.fits === false && <TooLong {...stretch} />}
      {isReady && (!isFromStart || scenario.source.kind !== 'trace') && (
        <WhatTravels scenario={scenario} />
      )}
      <LoopbackNote />
      <input
        className="field"
        aria-label="Title"
        placeholder="A title, if you like"
        maxLength={MAX_TITLE_LENGTH}
        value={title}
        onChange={({ target }) => useScenario.setState({ title: target.value })}
      />
      <textarea
        className="field"
        aria-label="Note"
        placeholder="A note or a question"
        maxLength={MAX_NOTE_LENGTH}
        value={note}
        onChange={({ target }) => useScenario.setState({ note: target.value })}
      />
      <div className="share-row share-ways">
        <button
          className="button"
          aria-expanded={extra === 'qr'}
          onClick={() => setExtra(extra === 'qr' ? null : 'qr')}
        >
          <QrIcon size={15} aria-hidden />
          QR code
        </button>
        <button
          className="button"
          aria-expanded={extra === 'embed'}
          onClick={() => setExtra(extra === 'embed' ? null : 'embed')}
        >
          <Code size={15} aria-hidden />
          Embed
        </button>
        <button className="button" disabled={!isReady} onClick={unlessRefused('.share', saveFile)}>
          <FileDown size={15} aria-hidden />
          Scenario file
        </button>
      </div>
      {!isOnThisComputer && <SaveBundleButton />}
      {extra === 'qr' && isReady && <QrCode text={link} />}
      {extra === 'embed' && isReady && (
        <>
          <p className="muted">A bare player, for a slide or a course page.</p>
          {copyRow('Embed snippet', embedSnippet(link, title))}
        </>
      )}
    </>
  );
}
