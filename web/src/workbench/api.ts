import { saveAs } from "../saveAs";
import type { Clash, Refusal } from "./state";

const token = new URLSearchParams(location.search).get("token") ?? "";

/** The server's no. It has clashes where an edit would have overwritten something unseen. */
export class Refused extends Error {
  readonly clashes: Clash[];

  constructor({ error, clashes = [] }: Refusal) {
    super(error);
    this.clashes = clashes;
  }
}

export const clashIn = (error: unknown): Clash | undefined =>
  error instanceof Refused ? error.clashes[0] : undefined;

export async function post(path: string, body: BodyInit): Promise<Response> {
  const headers = { "X-Token": token, "Content-Type": "application/octet-stream" };
  const response = await fetch(`api/${path}`, { method: "POST", headers, body }).catch(() => {
    throw new Error(
      "The workbench does not answer. What was saved is safe: run finals serve again, and open the address that it prints.",
    );
  });
  if (response.ok) return response;
  throw new Refused(
    await response.json().catch(() => ({ error: `The server answered ${response.status}.` })),
  );
}

export async function ask<Answer>(path: string, request: object = {}): Promise<Answer> {
  return (await post(path, JSON.stringify(request))).json();
}

export async function download(request: {
  file: string;
  scenario?: string;
  names?: (string | null)[];
}): Promise<void> {
  const content = await (await post("download", JSON.stringify(request))).blob();
  saveAs(content, request.scenario ? `${request.scenario} - ${request.file}` : request.file);
}
