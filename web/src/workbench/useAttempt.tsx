import type { JSX } from "preact";
import { useState } from "preact/hooks";

export type Attempt = (task: Promise<unknown>) => Promise<boolean>;

/** Follows a request. What went wrong comes back as an element, to put beside its cause. */
export function useAttempt(): [Attempt, JSX.Element | null] {
  const [failure, setFailure] = useState("");
  const attempt: Attempt = async (task) => {
    setFailure("");
    try {
      await task;
      return true;
    } catch (error) {
      setFailure((error as Error).message);
      return false;
    }
  };
  return [attempt, failure ? <Complaint message={failure} /> : null];
}

export function Complaint({ message, id }: { message: string; id?: string }): JSX.Element {
  return (
    <p class="complaint" role="alert" id={id}>
      {/^[a-z]+ (?!=)/.test(message) ? message.charAt(0).toUpperCase() + message.slice(1) : message}
    </p>
  );
}
