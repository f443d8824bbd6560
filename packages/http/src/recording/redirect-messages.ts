import type { Message, Profile } from '@splitwatch/core';
import { sleep } from '@splitwatch/runtime';
import type { Archive } from '../stores/archive.ts';

/** Another process may still be saving the profile when the browser has followed its redirect. */
const RETRY_MS = [10, 40, 100];

/** The messages of the requests with these ids, oldest first, each marked with its request. Never rejects. */
export async function redirectMessages(
  archive: Archive,
  ids: string[],
  report: (error: unknown) => void,
): Promise<Message[]> {
  const profiles = await Promise.all(ids.map((id) => load(archive, id).catch((error) => void report(error))));
  return profiles.flatMap(
    (profile) =>
      profile?.messages.map((message) => ({
        ...message,
        time: 0,
        attributes: { ...message.attributes, redirectedFrom: profile.name },
      })) ?? [],
  );
}

async function load(archive: Archive, id: string): Promise<Profile | undefined> {
  let profile = await archive.get(id);
  for (const wait of RETRY_MS) {
    if (profile !== undefined) break;
    await sleep(wait, { keepAlive: true });
    profile = await archive.get(id);
  }
  return profile;
}
