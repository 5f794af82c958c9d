import { type ReactNode, useId, useState } from 'react';
import { formatValue } from '../../../classroom/lessons/formula.ts';
import { answerOf, isRight, type Step } from '../../../classroom/lessons/lesson.ts';
import { Button } from '../../ui/button.tsx';
import { Icon } from '../../ui/icon.tsx';
import { type FactOf, Sentence } from './words.tsx';

interface Props {
  readonly predict: Step['predict'];
  readonly factOf: FactOf;
}

/** The ways to answer a question. */
export function Guess({ predict, factOf, onGuess }: Props & { onGuess: (guess: number) => void }): ReactNode {
  const id = useId();
  const [isWrong, setWrong] = useState(false);
  if (predict.options) {
    return predict.options.map(({ text }, at) => (
      <button key={text} type="button" className="lesson-option" onClick={() => onGuess(at)}>
        <Sentence {...{ text, factOf }} />
      </button>
    ));
  }
  return (
    <form
      className="lesson-number field"
      onSubmit={(event) => {
        event.preventDefault();
        const typed = `${new FormData(event.currentTarget).get('guess')}`.replace(/,(?=\d{3}\b)|[\s%]/g, '');
        const guess = typed === '' ? Number.NaN : Number(typed.replace(',', '.'));
        if (Number.isFinite(guess)) onGuess(guess);
        else setWrong(true);
      }}
    >
      <input
        type="text"
        name="guess"
        inputMode="decimal"
        autoComplete="off"
        placeholder="a number"
        aria-label="Your prediction"
        aria-invalid={isWrong}
        aria-describedby={isWrong ? id : undefined}
      />
      <Button primary type="submit">
        Predict
      </Button>
      {isWrong && (
        <p id={id} className="problem" role="alert">
          Type a number. A guess will do.
        </p>
      )}
    </form>
  );
}

export function Guessed({ predict, factOf, guess }: Props & { guess: number }): ReactNode {
  return (
    <p className="lesson-guess">
      You predicted: <Sentence text={predict.options?.[guess]?.text ?? formatValue(guess)} factOf={factOf} />
    </p>
  );
}

export function Verdict({ predict, factOf, guess }: Props & { guess: number }): ReactNode {
  const answer = answerOf(predict, factOf);
  const wasRight = isRight(predict, guess, factOf);
  const isNear = wasRight && typeof answer === 'number' && formatValue(answer) !== formatValue(guess);
  const text = typeof answer === 'number' ? formatValue(answer) : (predict.options?.[answer.indexOf(true)].text ?? '');
  const reply = predict.options?.[guess]?.reply;
  return (
    <div className="lesson-verdict" data-right={wasRight}>
      <Icon name={wasRight ? 'check' : 'exchange'} />
      <p>
        <strong>{isNear ? 'Close enough.' : wasRight ? 'As you predicted.' : 'Not what you predicted.'}</strong>{' '}
        {(isNear || !wasRight) && (
          <>
            The answer: <Sentence {...{ text, factOf }} />.{' '}
          </>
        )}
        {reply && (
          <span className="block">
            <Sentence text={reply} factOf={factOf} />
          </span>
        )}
      </p>
    </div>
  );
}
