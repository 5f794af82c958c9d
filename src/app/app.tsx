import { type ReactNode, useEffect, useRef } from 'react';
import { Alert } from './controls/notice.tsx';
import { Designs } from './designs/designs.tsx';
import { useLoadedDesigns } from './jobs/request.ts';
import { CompilationKeeper } from './jobs/use-compiled.tsx';
import { EmbedBar } from './keep/embed-bar.tsx';
import { KeepNotices } from './keep/keep-notices.tsx';
import { LessonOutlet } from './lessons/outlet.tsx';
import { usePlace } from './lessons/place.ts';
import { Settings } from './settings/settings.tsx';
import { Guard } from './shell/guard.tsx';
import { lazily } from './shell/lazily.tsx';
import { Masthead } from './shell/masthead.tsx';
import { RestartNotice } from './shell/restart-notice.tsx';
import { ViewOutlet } from './shell/view-outlet.tsx';
import { VIEWS } from './shell/views.ts';
import { IS_EMBEDDED } from './stores/embedded.ts';
import { useOpening } from './stores/opening.ts';
import { HOME_VIEW, useRoute } from './stores/route.ts';
import { useSelection } from './stores/selection.ts';

const Inspector = lazily(async () => (await import('./inspector/inspector.tsx')).Inspector);

export function App(): ReactNode {
  const id = useRoute((route) => route.view);
  const view = VIEWS.find((each) => each.id === id);
  const isStarting = useOpening((opening) => opening.isStarting);
  const hasDesigns = useLoadedDesigns().length > 0;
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
              <Settings />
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
            Everything runs in this browser, and no file leaves it. The fabric is a model: its bitstreams load into no
            commercial chip.
          </p>
        </main>
        <LessonOutlet />
      </div>
    </>
  );
}
