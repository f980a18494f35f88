import { useEffect, useState } from "preact/hooks";
import { ask, Refused } from "../workbench/api";

const POLL_MILLISECONDS = 2000;

export interface Asked<Answer> {
  answer: Answer | null;
  /** Why the last try failed. */
  trouble: string;
  refresh: () => void;
}

/** A list may have many things to weigh, and the server takes only a few of one user's questions at once. */
let lastInTurn: Promise<void> = Promise.resolve();

function mayPass(error: unknown): boolean {
  return !(error instanceof Refused) || error.status === 429 || error.status > 500;
}

/** Asks one of the office's routes, and again whenever the request or `version` changes. */
export function useAsked<Answer>(
  route: string,
  request: object,
  version: unknown,
  repeats = false,
): Asked<Answer> {
  const [latest, setLatest] = useState<{ answer: Answer | null; trouble: string }>({
    answer: null,
    trouble: "",
  });
  const [refreshes, setRefreshes] = useState(0);
  useEffect(() => {
    let wanted = true;
    let timer = 0;
    const look = async (): Promise<void> => {
      if (!wanted) return;
      let again = repeats;
      try {
        const answer = await ask<Answer>(`office/${route}`, request);
        if (wanted) setLatest({ answer, trouble: "" });
      } catch (error) {
        again ||= mayPass(error);
        // What is no longer shared leaves the screen.
        if (wanted)
          setLatest(({ answer }) => ({
            answer: mayPass(error) ? answer : null,
            trouble: (error as Error).message,
          }));
      }
      if (wanted && again) timer = setTimeout(look, POLL_MILLISECONDS);
    };
    if (repeats) void look();
    else lastInTurn = lastInTurn.then(look);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [route, JSON.stringify(request), version, refreshes]);
  return { ...latest, refresh: () => setRefreshes((count) => count + 1) };
}

/** Keeps asking, so that what others do shows within seconds. */
export const usePolled = <Answer>(route: string, request: object = {}): Asked<Answer> =>
  useAsked(route, request, null, true);
