/** Runs a placer's stages any number of moves at a time, in the order of `finishStage`. */
import type { Annealer, AnnealSnapshot } from '../../core/place/annealer.ts';
import type { AnnealStage, Stages } from '../../core/place/stages.ts';
import { FramewiseError } from '../../core/support/errors.ts';
import { type Drag, judgeDrag } from './drag.ts';

/** A move that the user made and kept, after the anneal's own move number `at`. */
export interface Edit extends Drag {
  readonly at: number;
}

interface Position {
  /** The moves so far, of all stages and designs. */
  at: number;
  stage: number;
  /** The design that made the last move. */
  design: number;
  isTurnOver: boolean;
}

export interface PlayerSnapshot {
  readonly position: Readonly<Position>;
  readonly annealers: readonly AnnealSnapshot[];
}

export class AnnealPlayer {
  readonly position: Position;
  private readonly source: Stages;
  /** A stage is built when it is first reached. A replay enters it again from its opening state. */
  private readonly stages: { readonly stage: AnnealStage; readonly opening: readonly AnnealSnapshot[] }[] = [];
  private readonly edits: readonly Edit[];

  /** `edits` are in order. */
  constructor(source: Stages, edits: readonly Edit[]) {
    this.source = source;
    this.edits = edits;
    this.position = { at: 0, stage: -1, design: 0, isTurnOver: false };
    if (!this.enterNextStage()) throw new FramewiseError('There is nothing to anneal: no design may move.');
    this.applyEdits();
  }

  get stage(): AnnealStage {
    return this.stages[this.position.stage].stage;
  }

  get annealer(): Annealer {
    return this.stage.annealers.get(this.position.design) as Annealer;
  }

  /** Passes the turn to the annealer that makes the next move. Returns false at the end of the last stage. */
  prepareMove(): boolean {
    const { position } = this;
    while (position.isTurnOver || this.annealer.state.done) {
      this.stage.publish?.(position.design);
      const designs = [...this.stage.annealers.keys()];
      const after = designs.indexOf(position.design) + 1;
      const inTurn = [...designs.slice(after), ...designs.slice(0, after)];
      const next = inTurn.find((design) => !this.stage.annealers.get(design)?.state.done);
      if (next !== undefined) Object.assign(position, { design: next, isTurnOver: false });
      else if (!this.enterNextStage()) return false;
    }
    return true;
  }

  /** Makes moves up to number `target`, but not past the end of a temperature. Call `prepareMove` first. */
  moveTowards(target: number): void {
    const { position, annealer } = this;
    const nextEdit = this.edits.find(({ at }) => at > position.at)?.at ?? target;
    const leftHere = annealer.options.movesPerTemperature - annealer.state.movesHere;
    const count = Math.min(leftHere, Math.min(target, nextEdit) - position.at);
    annealer.step(count);
    position.at += count;
    position.isTurnOver = count === leftHere;
    this.applyEdits();
  }

  /** Lets every annealer see the others where they are now, as it would at the start of its turn. */
  publishAll(): void {
    for (const design of this.stage.annealers.keys()) this.stage.publish?.(design);
  }

  snapshot(): PlayerSnapshot {
    return { position: { ...this.position }, annealers: snapshotsOf(this.stage) };
  }

  restore({ position, annealers }: PlayerSnapshot): void {
    Object.assign(this.position, position);
    for (const [i, annealer] of [...this.stage.annealers.values()].entries()) annealer.restore(annealers[i]);
    this.publishAll();
  }

  private enterNextStage(): boolean {
    const index = this.position.stage + 1;
    if (index === this.stages.length) {
      const { done, value: stage } = this.source.next();
      if (done) return false;
      this.stages.push({ stage, opening: snapshotsOf(stage) });
    }
    const { stage, opening } = this.stages[index];
    const [design] = stage.annealers.keys();
    this.restore({ position: { at: this.position.at, stage: index, design, isTurnOver: false }, annealers: opening });
    return true;
  }

  private applyEdits(): void {
    for (const edit of this.edits) {
      if (edit.at !== this.position.at) continue;
      const judged = judgeDrag(this.stage, edit);
      if ('refusal' in judged || judged.obstacle !== undefined) {
        throw new FramewiseError(`The block that was moved by hand after move ${edit.at} cannot go there.`);
      }
      judged.annealer.force(judged.move);
      this.publishAll();
    }
  }
}

function snapshotsOf({ annealers }: AnnealStage): AnnealSnapshot[] {
  return Array.from(annealers.values(), (annealer) => annealer.snapshot());
}
