/** Limits on how many jobs, or processors, a user may have at once. */
import { InputError, quote } from '../../base/errors';

export interface UserLimits {
  /** For a user who has no limit of their own. `Infinity` is none. */
  usual: number;
  byUser: Map<number, number>;
}

export interface LimitsOnUsers {
  jobs: UserLimits;
  processors: UserLimits;
}

export const limitOf = ({ usual, byUser }: UserLimits, user: number): number =>
  byUser.get(user) ?? usual;

/** Reads `USER=N`, or for every other user `N`, with commas between. A user is a number unless `numberOf` reads names. */
export function parseUserLimits(text: string, numberOf?: (name: string) => number): UserLimits {
  const limits: UserLimits = { usual: Infinity, byUser: new Map() };
  for (const part of text.split(',').filter((each) => each.trim() !== '')) {
    const [, name, most] = /^(?:(.+)=)?\s*([1-9]\d{0,8})$/.exec(part.trim()) ?? [];
    if (!most || (name !== undefined && !numberOf && !/^\d{1,9}$/.test(name.trim())))
      throw new InputError(
        `The limit ${quote(part.trim())} must be a whole number from 1, as in 8 for every user, or 12=4 for user 12.`,
      );
    const user = name === undefined ? undefined : (numberOf ?? Number)(name.trim());
    if (user === undefined ? limits.usual < Infinity : limits.byUser.has(user))
      throw new InputError(`The limit ${quote(part.trim())} is the second for the same user.`);
    if (user === undefined) limits.usual = Number(most);
    else limits.byUser.set(user, Number(most));
  }
  return limits;
}

export const formatUserLimits = ({ usual, byUser }: UserLimits): string =>
  [...(usual < Infinity ? [usual] : []), ...[...byUser].map((pair) => pair.join('='))].join();

export const limitsAnyone = ({ usual, byUser }: UserLimits): boolean =>
  usual < Infinity || byUser.size > 0;
