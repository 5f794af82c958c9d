/** Imported by whatever reads a lesson. */
import { TOPICS, type Topic } from '../classroom/lessons/topic.ts';
import { ofLabs } from './parts.ts';

const found = import.meta.glob<Topic>('./*/lesson/topic.ts', { eager: true, import: 'topic' });
for (const [lab, topic] of ofLabs(found)) TOPICS.set(lab, topic);
