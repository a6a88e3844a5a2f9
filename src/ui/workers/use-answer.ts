import { useEffect, useState } from 'react';
import { messageOf } from '../../base/errors';
import { latestOnly } from '../../base/latest-only';

interface Answered<Answer> {
  answer: Answer | null;
  error: string | null;
  /** Whether the answer is to the present question, and not an earlier one. */
  fresh: boolean;
}

/**
 * Asks a worker again whenever `question` or `revision` changes. Memoise the question, and pass as the
 * revision the results that the answer is about. The last answer stays until a new one comes, and
 * `null` counts as no answer.
 */
export function useAnswer<Answer>(
  question: () => Promise<Answer | null>,
  revision?: unknown,
): Answered<Answer> {
  const [limit] = useState(latestOnly);
  const [last, setLast] = useState({
    answer: null as Answer | null,
    error: null as string | null,
    question: null as unknown,
    revision,
  });
  useEffect(() => {
    limit(async () => {
      try {
        const answer = await question();
        if (answer !== null) setLast({ answer, error: null, question, revision });
      } catch (error) {
        setLast({ answer: null, error: messageOf(error), question, revision });
      }
    });
  }, [limit, question, revision]);
  return {
    answer: last.answer,
    error: last.error,
    fresh: last.question === question && last.revision === revision,
  };
}

/**
 * Like `useAnswer`, for a slow question that the worker drops when a newer one comes. It is asked at
 * once, and there is no answer until its own arrives.
 */
export function useLatestAnswer<Answer>(
  question: () => Promise<Answer | null>,
  revision: unknown,
): Omit<Answered<Answer>, 'fresh'> {
  const none = { answer: null, error: null };
  const [last, setLast] = useState<Omit<Answered<Answer>, 'fresh'> & { question?: unknown }>(none);
  useEffect(() => {
    let wanted = true;
    question().then(
      (answer) => wanted && setLast({ answer, error: null, question }),
      (error) => wanted && setLast({ answer: null, error: messageOf(error), question }),
    );
    return () => {
      wanted = false;
    };
  }, [question, revision]);
  return last.question === question ? last : none;
}
