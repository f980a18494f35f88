import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { ask } from "./api";

export type Attempt = (task: Promise<unknown>) => Promise<boolean>;

/** Follows a request. What went wrong comes back as an element, to put beside its cause, and as it was thrown. */
export function useAttempt(): [Attempt, JSX.Element | null, Error | null] {
  const [failure, setFailure] = useState<Error | null>(null);
  const attempt: Attempt = async (task) => {
    setFailure(null);
    try {
      await task;
      return true;
    } catch (error) {
      setFailure(error as Error);
      return false;
    }
  };
  return [attempt, failure && <Complaint message={failure.message} />, failure];
}

/** The answer to a question about one revision, or null until it has come. Without a request nothing is asked. */
export function useAnswer<Answer>(
  question: string,
  request: object | null,
  revision: string,
  delay = 0,
): [Answer | null, JSX.Element | null] {
  const asked = JSON.stringify([question, request, revision]);
  const [got, setGot] = useState<{ asked: string; answer?: Answer; failure?: string }>({ asked: "" });
  useEffect(() => {
    if (!request) return;
    let wanted = true;
    const timer = setTimeout(
      () =>
        ask<Answer>(question, request).then(
          (answer) => wanted && setGot({ asked, answer }),
          (error: Error) => wanted && setGot({ asked, failure: error.message }),
        ),
      delay,
    );
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [asked]);
  if (got.asked !== asked) return [null, null];
  return [got.answer ?? null, got.failure ? <Complaint message={got.failure} /> : null];
}

export function Complaint({ message, id }: { message: string; id?: string }): JSX.Element {
  return (
    <p class="complaint" role="alert" id={id}>
      {message}
    </p>
  );
}
