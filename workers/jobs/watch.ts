/** Holds one recorded anneal or routing for the page to step through. */

import { thinProgress } from '../../src/flow/job-pool.ts';
import type { CompareOptions } from '../../src/flow/options.ts';
import type { DesignFile, Progress } from '../../src/flow/reports.ts';
import { AnnealRace } from '../../src/flow/watch/anneal-race.ts';
import { RouteSession } from '../../src/flow/watch/route-session.ts';
import { annealAlone, routeAlone } from '../../src/flow/watch/watch.ts';
import { annealTogether } from '../../src/flow/watch/watch-together.ts';
import { transferArrays } from './browser.ts';

type OnProgress = (progress: Progress) => void;

let race: AnnealRace;
let routing: RouteSession;

export const jobs = {
  /** Without a design, all are annealed against each other. */
  async openAnneal(files: DesignFile[], options: CompareOptions, design: number | undefined, onProgress: OnProgress) {
    const hooks = { onProgress: thinProgress(onProgress) };
    race = new AnnealRace(
      await (design === undefined ? annealTogether(files, options, hooks) : annealAlone(files, options, design, hooks)),
    );
  },
  recordAnneal: (...given: Parameters<AnnealRace['record']>) => race.record(...given),
  annealMoments: (at: number) => transferArrays(race.moments(at)),
  stepAnneal: (...given: Parameters<AnnealRace['step']>) => race.step(...given),
  priceDrag: (...given: Parameters<AnnealRace['priceDrag']>) => race.priceDrag(...given),

  async openRouting(files: DesignFile[], options: CompareOptions, design: number, onProgress: OnProgress) {
    routing = new RouteSession(await routeAlone(files, options, design, { onProgress: thinProgress(onProgress) }));
  },
  recordRouting: (...given: Parameters<RouteSession['record']>) => routing.record(...given),
  pictureRouting: (...given: Parameters<RouteSession['picture']>) => transferArrays(routing.picture(...given)),
  stepRouting: (...given: Parameters<RouteSession['step']>) => routing.step(...given),
  turnOfNet: (...given: Parameters<RouteSession['turnOf']>) => routing.turnOf(...given),
};

export type Watch = typeof jobs;
