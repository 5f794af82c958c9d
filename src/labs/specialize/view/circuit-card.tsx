import type { ReactNode } from 'react';
import { useLoadedDesigns } from '../../../app/state/request.ts';
import { Card } from '../../../app/ui/card.tsx';
import { Check, Select } from '../../../app/ui/choices.tsx';
import { Term } from '../../../app/ui/term.tsx';
import { NumberField } from '../../../app/ui/text-field.tsx';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import { GENERATORS, type GeneratorName, sizeChoices } from '../engine/generators/catalogue.ts';
import { type Circuit, choose, chooseCircuit, mark, resize, useSpecializing } from './store.ts';
import { TERMS } from './terms.ts';
import type { InputChoice } from './use-lab.ts';

const CIRCUITS = {
  ...Object.fromEntries(Object.entries(GENERATORS).map(([name, { title }]) => [name, title])),
  design: 'Design A',
} as Record<Circuit, string>;

export function CircuitCard({
  inputs,
  children,
}: {
  inputs: readonly InputChoice[] | undefined;
  children: ReactNode;
}): ReactNode {
  const { circuit, tcons, gather } = useSpecializing();
  const hasDesign = useLoadedDesigns().length > 0;
  return (
    <Card
      title="Circuit"
      lead={
        <>
          An ordinary circuit. Tick the inputs that are <Term of={TERMS.parameter}>parameters</Term>, and the mapper
          finds the <Term of={TERMS.tunableLut}>tunable LUTs</Term> and{' '}
          <Term of={TERMS.tunableConnection}>connections</Term>.
        </>
      }
    >
      <div className="specialize-choices">
        <Select label="Circuit" value={circuit} labels={CIRCUITS} onChange={chooseCircuit} />
        {circuit !== 'design' && <SizeFields generator={circuit} />}
        <div>
          <Check label="Find tunable connections" checked={tcons} onChange={(tcons) => choose({ tcons })} />
          <Check
            label="Gather tunable LUTs into few columns"
            checked={gather}
            onChange={(gather) => choose({ gather })}
          />
        </div>
      </div>
      {circuit === 'design' && !hasDesign && (
        <p className="hint">Drop a design on the page, or choose a file for design A.</p>
      )}
      {inputs && (
        <fieldset className="field">
          <legend>Parameters</legend>
          <div className="specialize-ports">
            {inputs.map(({ name, width, isParameter }) => (
              <label key={name} className="check">
                <input type="checkbox" checked={isParameter} onChange={({ target }) => mark(name, target.checked)} />
                <span>
                  {name} <span className="hint">{formatCountOf(width, 'bit')}</span>
                </span>
              </label>
            ))}
          </div>
          {!inputs.some((input) => input.isParameter) && <p className="hint">Tick at least one input.</p>}
        </fieldset>
      )}
      {children}
    </Card>
  );
}

function SizeFields({ generator }: { generator: GeneratorName }): ReactNode {
  const sizes = useSpecializing((state) => state.sizes[generator]);
  return sizeChoices(generator).map(([size, { title, byDefault, range, only = [] }]) =>
    range === undefined ? (
      <Select
        key={size}
        label={title}
        value={`${sizes?.[size] ?? byDefault}`}
        labels={Object.fromEntries(only.map((each) => [`${each}`, `${each}`]))}
        onChange={(value) => resize({ [size]: Number(value) })}
      />
    ) : (
      <NumberField
        key={size}
        label={title}
        value={sizes?.[size] ?? byDefault}
        range={range}
        placeholder={`${byDefault}`}
        onChange={(value) => resize({ [size]: value })}
      />
    ),
  );
}
