/** The form that describes a fabric. Its values are the view's parameters. */
import { type ReactNode, useId, useMemo } from 'react';
import {
  type FabricDescription,
  fcRoundingOf,
  type SwitchPattern,
  type WireDirection,
  widthStep,
  withFcRounding,
} from '../../../devices/fabric/architecture.ts';
import { PRESETS, type PresetName } from '../../../devices/fabric/presets.ts';
import { withLogicSize } from '../../../devices/fabric/resize.ts';
import { setParameters, useParameter } from '../../state/route.ts';
import { useOptions } from '../../state/settings.ts';
import { Segmented, Select } from '../../ui/choices.tsx';

const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];
const DIRECTIONS: Record<WireDirection, string> = { 'single-driver': 'One way', bidirectional: 'Two ways' };
const PATTERNS: Record<SwitchPattern, string> = { wilton: 'Wilton', subset: 'Subset', universal: 'Universal' };
/** A preset sets these. */
const OF_A_PRESET = ['k', 'n', 'length', 'direction', 'pattern'];

/** A whole number in the URL, and the slider that sets it. */
function useSlider(
  name: string,
  label: string,
  fallback: number,
  [least, most]: readonly [number, number],
  step = 1,
): [number, ReactNode] {
  const id = useId();
  const [text, setText] = useParameter(name, String(fallback));
  const value = Math.min(most, Math.max(least, step * Math.ceil((Number(text) || fallback) / step)));
  const slider = (
    <div className="field slider">
      <label htmlFor={id}>{label}</label>
      <span aria-hidden="true">{value}</span>
      <input
        id={id}
        type="range"
        min={least}
        max={most}
        step={step}
        value={value}
        onChange={({ target }) => setText(target.value)}
      />
    </div>
  );
  return [value, slider];
}

export function useFabricForm(): [FabricDescription, ReactNode] {
  const [preset] = useParameter('preset', 'k4n4', PRESET_NAMES);
  const rounding = useOptions(({ architecture }) => fcRoundingOf(architecture));
  const base = useMemo(() => withFcRounding(PRESETS[preset], rounding), [preset, rounding]);
  const [wireDirection, setDirection] = useParameter('direction', base.wireDirection, DIRECTIONS);
  const [switchPattern, setPattern] = useParameter('pattern', base.switchPattern, PATTERNS);
  const step = widthStep({ ...base, wireDirection });
  const [lutSize, lutSlider] = useSlider('k', 'LUT inputs, K', base.lutSize, [2, 8]);
  const [clusterSize, clusterSlider] = useSlider('n', 'LUTs in a cluster, N', base.clusterSize, [1, 20]);
  const [channelWidth, widthSlider] = useSlider('width', 'Channel width', 12, [2, 120], step);
  const [wireLength, lengthSlider] = useSlider('length', 'Wire length', base.wireLength, [1, 16]);
  const [grid, gridSlider] = useSlider('grid', 'Clusters along a side', 3, [1, 24]);
  const description = useMemo(() => {
    const changed = { ...withLogicSize(base, lutSize, clusterSize), wireLength, wireDirection, switchPattern };
    const isPreset = JSON.stringify(changed) === JSON.stringify(base);
    return {
      architecture: isPreset ? base : { ...changed, name: `k${lutSize}n${clusterSize}-l${wireLength}` },
      grid,
      channelWidth,
    };
  }, [base, lutSize, clusterSize, wireLength, wireDirection, switchPattern, grid, channelWidth]);
  const form = (
    <div className="fields">
      <Select<string>
        label="Start from"
        value={preset}
        labels={Object.fromEntries(PRESET_NAMES.map((name) => [name, name]))}
        onChange={(name) =>
          setParameters({ preset: name, ...Object.fromEntries(OF_A_PRESET.map((each) => [each, undefined])) })
        }
      />
      {lutSlider}
      {clusterSlider}
      {widthSlider}
      {lengthSlider}
      {gridSlider}
      <Segmented label="Wires" value={wireDirection} labels={DIRECTIONS} onChange={setDirection} />
      <Segmented label="Switch boxes" value={switchPattern} labels={PATTERNS} onChange={setPattern} />
    </div>
  );
  return [description, form];
}
