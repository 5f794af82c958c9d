/** Imported by whatever works out a lesson's facts. A lab's code is loaded when a step first needs it. */
import './engines.ts';
import './topics.ts';
import { LAB_MEASURES, type Measures } from '../classroom/lessons/measure.ts';
import { ofLabs } from './parts.ts';

const found = import.meta.glob<Measures>('./*/lesson/measure.ts', { import: 'measures' });
for (const [lab, load] of ofLabs(found)) LAB_MEASURES.set(lab, load);
