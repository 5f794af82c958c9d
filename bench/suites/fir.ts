/** Ten 20×20 templates of 8-bit pixels, beside the figures that Gholamipour and others report for their own ten. */

import { Random } from '../../src/core/support/random.ts';
import { buildCircuits } from '../../src/labs/fir/engine/circuits.ts';
import { shapeTemplates } from '../../src/labs/fir/engine/examples.ts';
import { FilterBank } from '../../src/labs/fir/engine/filter-bank.ts';
import { sweepFilters } from '../../src/labs/fir/engine/fir.ts';
import { timed } from '../commands.ts';
import { atMost, mean, startTable, verdict } from '../report.ts';

const MODEL = { inputBits: 8, multiplierCost: 1 };
/** The paper's levels, before the one with no static section. */
const LOW_LEVELS = [0, 1, 2, 3, 4];
const SLIDER_SECONDS = 0.1;
const SWEEP_SECONDS = 2;

function noise(): number[][] {
  const random = new Random(1);
  return Array.from({ length: 10 }, () => Array.from({ length: 400 }, () => random.below(256)));
}

/** The paper's templates are not published. The first set stands for them; the others show how much the pictures matter. */
const SETS = {
  'shapes on black': shapeTemplates(10, 20, 8),
  'shapes on ten greys': shapeTemplates(10, 20, 8, true),
  noise: noise(),
};

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

export async function run(): Promise<boolean> {
  const results = Object.entries(SETS).map(([name, modes]) => {
    const bank = new FilterBank(modes, MODEL);
    const sweepSeconds = timed(() => sweepFilters({ bank, notes: [] }));
    const sliderSeconds = timed(() => buildCircuits(bank, bank.design(3, 0.5)));
    const columns = ['level', 'clustering', 'optimal', 'saved', 'area, factor 0', 'area, factor 1'];
    const print = startTable(`${name}: mean areas in adder bits; a generic filter has ${bank.genericArea}`, columns);
    const levels = [...LOW_LEVELS, bank.topLevel].map((level) => {
      const alone = bank.alone(level);
      const [optimal, clustering] = [
        mean(alone.map(({ area }) => area)),
        mean(alone.map((each) => each.clusteringArea)),
      ];
      const [apart, common] = [0, 1].map((factor) => {
        const design = bank.design(level, factor);
        return design.staticArea + design.meanReconfigurableArea;
      });
      const saved = 1 - optimal / clustering;
      const whole = Math.round;
      print(level, whole(clustering), whole(optimal), percent(saved), whole(apart), whole(common));
      const faults = alone.filter(({ area, clusteringArea, isOptimal }) => area > clusteringArea || !isOptimal).length;
      return { saved, common, faults };
    });
    return {
      name,
      levels,
      sweepSeconds,
      sliderSeconds,
      ofGeneric: levels[levels.length - 1].common / bank.genericArea,
    };
  });

  const columns = ['templates', 'over clustering, mean', 'best', 'factor 1 / generic'];
  const print = startTable('Beside the paper, over levels 0 to 4 and the one with no static section', columns);
  for (const { name, levels, ofGeneric } of results) {
    const savings = levels.map(({ saved }) => saved);
    print(name, percent(mean(savings)), percent(Math.max(...savings)), percent(ofGeneric));
  }
  print('the paper’s', '5.5%', '17.2%', percent(320 / 662));

  console.log();
  const faults = results.flatMap(({ levels }) => levels).reduce((sum, level) => sum + level.faults, 0);
  return [
    verdict('sections larger than clustering’s, or not proved the least', `${faults}`, '0', faults === 0),
    atMost(`area at factor 1 against a generic filter, ${results[0].name}`, 100 * results[0].ofGeneric, 50, '%'),
    atMost('the whole sweep, at worst', Math.max(...results.map((result) => result.sweepSeconds)), SWEEP_SECONDS, ' s'),
    atMost(
      'a step of a slider after it',
      Math.max(...results.map((result) => result.sliderSeconds)),
      SLIDER_SECONDS,
      ' s',
    ),
  ].every(Boolean);
}
