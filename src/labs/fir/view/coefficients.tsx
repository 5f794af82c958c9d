import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useId } from 'react';
import { readFile } from '../../../app/state/workers/worker.ts';
import { Button } from '../../../app/ui/button.tsx';
import { Card } from '../../../app/ui/card.tsx';
import { FileInput } from '../../../app/ui/file-input.tsx';
import { ErrorAlert, Notes } from '../../../app/ui/notice.tsx';
import { NumberField } from '../../../app/ui/text-field.tsx';
import { FILTER_EXAMPLES } from '../engine/examples.ts';
import { DEFAULT_FIR_OPTIONS as DEFAULTS, FIR_LIMITS, FIR_RANGES } from '../engine/options.ts';
import { loadExample, setFirChoices, TYPED_NAME, useFirChoices } from './store.ts';
import { FIR } from './worker.ts';

export function Coefficients({ error, notes }: { error: Error | null; notes: readonly string[] }): ReactNode {
  const { text, inputBits, scale, multiplierCost } = useFirChoices();
  const id = useId();
  const upload = useMutation({
    mutationFn: async (file: File) => {
      const { name, bytes } = await readFile(file);
      setFirChoices({ name, text: await FIR.run((api) => api.coefficientText(name, bytes)), columns: undefined });
    },
  });
  return (
    <Card
      title="Multi-mode FIR filters"
      lead="After Gholamipour, Kurdahi, Eltawil and Saghir, 2011."
      tools={
        <FileInput label="Open a file of coefficients" className="button" onFiles={([file]) => upload.mutate(file)}>
          Open a file
        </FileInput>
      }
    >
      <div className="field fir-text">
        <label htmlFor={id}>Coefficients, one row for each mode</label>
        <textarea
          id={id}
          value={text}
          rows={5}
          wrap="off"
          spellCheck={false}
          onChange={({ target }) => {
            upload.reset();
            setFirChoices({ text: target.value, name: TYPED_NAME });
          }}
          onDrop={(event) => {
            const file = event.dataTransfer.files.item(0);
            if (file) upload.mutate(file);
          }}
        />
      </div>
      <ErrorAlert error={upload.error ?? error} />
      <Notes title="Notes" notes={notes} />
      <div className="field-row">
        <NumberField
          label="Input bits"
          value={inputBits}
          range={[1, FIR_LIMITS.inputBits]}
          placeholder={`${DEFAULTS.inputBits}`}
          onChange={(bits = DEFAULTS.inputBits) => setFirChoices({ inputBits: bits })}
        />
        <NumberField
          label="Scale"
          value={scale}
          range={FIR_RANGES.scale}
          fractional
          placeholder="For fractions"
          onChange={(value) => setFirChoices({ scale: value })}
        />
        <NumberField
          label="Multiplier cost"
          value={multiplierCost}
          range={FIR_RANGES.multiplierCost}
          fractional
          placeholder={`${DEFAULTS.multiplierCost}`}
          onChange={(cost = DEFAULTS.multiplierCost) => setFirChoices({ multiplierCost: cost })}
        />
      </div>
      <div className="tools">
        {FILTER_EXAMPLES.map((example) => (
          <Button
            key={example.id}
            title={example.description}
            onClick={() => {
              upload.reset();
              loadExample(example);
            }}
          >
            {example.title}
          </Button>
        ))}
      </div>
    </Card>
  );
}
