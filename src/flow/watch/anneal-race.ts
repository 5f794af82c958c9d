/** One anneal, or several of the same designs under different choices, stepped through on one count of moves. */

import type { Placement } from '../../core/netlist/implementation.ts';
import { blockName, type Netlist } from '../../core/netlist/netlist.ts';
import type { Stages } from '../../core/place/stages.ts';
import type { Floorplan } from '../../devices/fabric/floorplan.ts';
import { AnnealHistory, type TemperatureSample } from './anneal-history.ts';
import { type AnnealMoment, annealMoment, priceDrag } from './anneal-moment.ts';
import type { Edit } from './anneal-player.ts';
import { type AnnealUnit, type Breakpoints, firstBreak, type Landing, stepAnneal } from './anneal-steps.ts';
import type { Drag, Refusal } from './drag.ts';
import type { MoveReport } from './move-report.ts';

/** What someone who watches may change. Whatever is left out is as the flow has it. */
export interface AnnealChoices {
  readonly tradeOff?: number;
  readonly criticalityExponent?: number;
  /** A factor on the moves at each temperature. */
  readonly pace?: number;
  readonly cooling?: number;
  readonly heat?: number;
}

/** The anneals of one step of a flow. */
export interface AnnealSubject {
  readonly floorplan: Floorplan;
  /** `still` is the placement of a design that pulls on the others and does not move. */
  readonly designs: readonly { readonly design: number; readonly netlist: Netlist; readonly still?: Placement }[];
  readonly defaults: Required<Pick<AnnealChoices, 'tradeOff' | 'criticalityExponent'>>;
  stages(choices: AnnealChoices): Stages;
}

export interface AnnealRun {
  readonly choices: AnnealChoices;
  readonly edits: readonly Edit[];
}

export interface WatchedDesign extends Pick<Netlist, 'elementCount' | 'driverOf' | 'readerOf'> {
  readonly design: number;
  /** Of each block. */
  readonly names: readonly string[];
  readonly still: Placement | undefined;
}

export interface RunOverview {
  readonly choices: AnnealChoices;
  readonly moves: number;
  readonly samples: readonly TemperatureSample[];
  readonly placements: ReadonlyMap<number, Placement>;
}

/** What stays the same from one move to the next. */
export interface RaceOverview extends Pick<Floorplan, 'architecture' | 'grid'>, Pick<AnnealSubject, 'defaults'> {
  readonly designs: readonly WatchedDesign[];
  readonly runs: readonly RunOverview[];
  /** Of the longest run. */
  readonly moves: number;
  readonly historyBytes: number;
}

export class AnnealRace {
  private readonly subject: AnnealSubject;
  private runs: readonly { readonly key: string; readonly history: AnnealHistory }[] = [];

  constructor(subject: AnnealSubject) {
    this.subject = subject;
  }

  /** Anneals each run that is not recorded yet, and forgets the others. */
  record(runs: readonly AnnealRun[], onProgress?: (moves: number) => void): RaceOverview {
    const { floorplan, designs, defaults } = this.subject;
    const known = runs.map((run, i) => (this.runs[i]?.key === JSON.stringify(run) ? this.runs[i] : undefined));
    this.runs = [];
    this.runs = runs.map(
      (run, i) =>
        known[i] ?? {
          key: JSON.stringify(run),
          history: new AnnealHistory(this.subject.stages(run.choices), { edits: run.edits, onProgress }),
        },
    );
    const { histories } = this;
    return {
      architecture: floorplan.architecture,
      grid: floorplan.grid,
      defaults,
      designs: designs.map(({ design, netlist, still }) => {
        const { elementCount, blockCount, driverOf, readerOf } = netlist;
        const names = Array.from({ length: blockCount }, (_, block) => blockName(netlist, block));
        return { design, names, elementCount, driverOf, readerOf, still };
      }),
      runs: histories.map(({ moves, samples, placements }, run) => ({
        choices: runs[run].choices,
        moves,
        samples,
        placements,
      })),
      moves: Math.max(...histories.map(({ moves }) => moves)),
      historyBytes: histories.reduce((sum, { bytes }) => sum + bytes, 0),
    };
  }

  /** A run that has ended stays at its last move. */
  moments(at: number): AnnealMoment[] {
    return this.histories.map((history) => annealMoment(history, at));
  }

  /** Steps are those of the first run that reaches so far. Any run's breakpoint stops them all. */
  step(from: number, unit: AnnealUnit, count: number, breakpoints: Breakpoints = {}): Landing {
    const { histories } = this;
    const leaders = histories.filter(({ moves }) => moves > (count > 0 ? from : from - 1));
    if (leaders.length === 0) return { at: Math.max(0, ...histories.map(({ moves }) => moves)) };
    const leader = unit === 'move' ? leaders.reduce((a, b) => (b.moves > a.moves ? b : a)) : leaders[0];
    let landing: Landing = { at: stepAnneal(leader, from, unit, count) };
    if (count < 0) return landing;
    for (const history of leaders) {
      const found = firstBreak(history, from, landing.at, breakpoints);
      if (found.breakpoint !== undefined) landing = found;
    }
    return landing;
  }

  priceDrag(run: number, at: number, drag: Drag): MoveReport | Refusal {
    return priceDrag(this.runs[run].history, at, drag);
  }

  private get histories(): AnnealHistory[] {
    return this.runs.map(({ history }) => history);
  }
}
