import { type ReactNode, useEffect, useRef } from 'react';
import { useBoard, usePcfFault } from '../state/board.ts';
import { IS_EMBEDDED } from '../state/embedded.ts';
import { CompilationKeeper } from '../state/jobs/use-compiled.tsx';
import { usePlace } from '../state/lesson-place.ts';
import { useOpening } from '../state/opening.ts';
import { useBitstreams, useOpenDesigns } from '../state/request.ts';
import { HOME_VIEW, useRoute } from '../state/route.ts';
import { useSelection } from '../state/selection.ts';
import { Guard } from '../ui/guard.tsx';
import { lazily } from '../ui/lazily.tsx';
import { Alert } from '../ui/notice.tsx';
import { Designs } from './designs/designs.tsx';
import { EmbedBar } from './keep/embed-bar.tsx';
import { KeepNotices } from './keep/keep-notices.tsx';
import { LessonOutlet } from './lesson/outlet.tsx';
import { Masthead } from './masthead.tsx';
import { RestartNotice } from './restart-notice.tsx';
import { Settings } from './settings/settings.tsx';
import { ViewOutlet } from './view-outlet.tsx';
import { VIEWS } from './views.ts';

const Board = lazily(async () => (await import('./designs/board.tsx')).Board);
const Inspector = lazily(async () => (await import('../views/inspector/inspector.tsx')).Inspector);

export function App(): ReactNode {
  const id = useRoute((route) => route.view);
  const view = VIEWS.find((each) => each.id === id);
  const isStarting = useOpening((opening) => opening.isStarting);
  const hasDesigns = useOpenDesigns().length > 0;
  const hasBitstreams = useBitstreams().designs.length > 0;
  const hasPcf = useBoard(({ pcf }) => pcf !== undefined);
  const hasPcfFault = usePcfFault(({ fault }) => fault !== undefined);
  const hasSelection = useSelection(({ selected, nets }) => selected !== undefined || nets.length > 0);
  // A lesson may ask for a setting to be changed.
  const isBare = usePlace(({ place }) => IS_EMBEDDED && place === undefined);
  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    document.title =
      view && view.id !== HOME_VIEW ? `${view.title} · Framewise` : 'Framewise: FPGA reconfiguration explorer';
    scrollTo(0, 0);
  }, [view]);
  return (
    <>
      <CompilationKeeper />
      {IS_EMBEDDED ? <EmbedBar /> : <Masthead view={view} onSkip={() => main.current?.focus()} />}
      <div className="workspace">
        <aside
          className="side"
          aria-label="Designs and settings"
          hidden={!view?.panel || (isBare && !(hasDesigns && hasSelection))}
        >
          {hasDesigns && hasSelection && view?.panel && (
            <Guard name="The inspector">
              <Inspector />
            </Guard>
          )}
          {!isStarting && !isBare && (
            <>
              <Designs />
              {(hasBitstreams || hasPcf || hasPcfFault) && (
                <Guard name="The board">
                  <Board />
                </Guard>
              )}
              {!hasBitstreams && <Settings />}
            </>
          )}
        </aside>
        <main ref={main} tabIndex={-1}>
          <KeepNotices />
          <RestartNotice />
          {view && !isStarting && <ViewOutlet view={view} />}
          {!view && (
            <Alert>
              There is no view called “{id}”. {!IS_EMBEDDED && 'Choose one above.'}
            </Alert>
          )}
          <p className="colophon">
            Everything runs in this browser, and no file leaves it.
            {!hasBitstreams && ' The fabric is a model: its bitstreams load into no commercial chip.'}
          </p>
        </main>
        <LessonOutlet />
      </div>
    </>
  );
}
