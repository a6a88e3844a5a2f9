/** Slurm's Fair Tree, after Cox and Morrison, "Fair Tree: Fairshare Algorithm for Slurm", and fair_tree.c. */
import type { Association } from '../../../workload/machine/description';

interface Branch {
  /** A user's place in `FairTree.users`, or −1 for an account. */
  place: number;
  shares: number | 'parent';
  parent: Branch | null;
  /** Its place among its parent's children when it joined them, which settles a tie. */
  joined: number;
  /** Best first, unless it is stale. */
  children: Branch[];
  /** Set if some usage below it has changed since its children were put in order. */
  isStale: boolean;
  usage: number;
  score: number;
  /** Whether its score equals that of the child before it. */
  isTied: boolean;
}

function branch(parent: Branch | null, place: number, shares: Branch['shares']): Branch {
  const child: Branch = {
    place,
    shares,
    parent,
    joined: parent?.children.length ?? 0,
    children: [],
    isStale: false,
    usage: 0,
    score: 0,
    isTied: false,
  };
  parent?.children.push(child);
  setUsage(child, 0);
  return child;
}

/** A score is a child's part of the shares over its part of the usage. Siblings have the same totals, so those are left out. */
function setUsage(each: Branch, usage: number): void {
  const { shares } = each;
  each.usage = usage;
  each.score = shares === 'parent' ? Infinity : shares && shares / usage;
  for (let above = each.parent; above && !above.isStale; above = above.parent) above.isStale = true;
}

interface Account {
  /** The branch that its children hang from. */
  branch: Branch;
  /** Its own, or else the nearest that is set above it. */
  priority: number;
}

const keyOf = (account: number, user: number) => `${account} ${user}`;
/** No job has this number. Every Slurm has an idle user, root, under its root account. */
const ROOT = -2;

/** The accounts and their users. Those that the machine does not describe join with one share. */
export class FairTree {
  /** The users' associations, in the order in which they became known. */
  readonly users: { account: number; user: number; priority: number }[] = [];
  private readonly root = branch(null, -1, 1);
  private readonly leaves: Branch[] = [];
  private ranks = new Float64Array(0);
  private readonly places = new Map<string, number>();
  private readonly accounts = new Map<number, Account>([
    [ROOT, { branch: this.root, priority: 0 }],
  ]);
  private readonly described: Map<number, Association>;

  constructor(associations: readonly Association[]) {
    const accounts = associations.filter(({ user }) => user === undefined);
    this.described = new Map(accounts.map((each) => [each.account, each]));
    const roots = accounts.filter(({ parent }) => parent === undefined);
    if (roots.length === 1) {
      const root = { branch: this.root, priority: roots[0].priority ?? 0 };
      this.accounts.set(ROOT, root).set(roots[0].account, root);
    }
    for (const { account, user, shares, priority } of associations) {
      if (user === undefined) this.accountOf(account);
      else this.placeOf(account, user, shares, priority);
    }
    if (this.users.length === 0) this.placeOf(ROOT, ROOT);
  }

  placeOf(account: number, user: number, shares: Branch['shares'] = 1, priority?: number): number {
    let place = this.places.get(keyOf(account, user));
    if (place === undefined) {
      const above = this.accountOf(account);
      place = this.users.push({ account, user, priority: priority ?? above.priority }) - 1;
      this.places.set(keyOf(account, user), place);
      this.leaves.push(branch(above.branch, place, shares));
    }
    return place;
  }

  setUsage(place: number, usage: number): void {
    setUsage(this.leaves[place], usage);
  }

  /** By place: each user's rank, over the number of users. It is valid until the next call. */
  factors(): Float64Array {
    const count = this.users.length;
    const hasMoved = this.root.isStale && reorder(this.root);
    if (this.ranks.length < count) this.ranks = new Float64Array(count);
    else if (!hasMoved) return this.ranks;
    const { ranks } = this;
    let rank = count;
    let left = count;
    const visit = ({ children }: Branch, isAccountTied: boolean) => {
      for (let i = 0; i < children.length; i++) {
        const each = children[i];
        const isTied = i === 0 ? isAccountTied : each.isTied;
        if (each.place < 0) visit(each, isTied);
        else {
          if (!isTied) rank = left;
          ranks[each.place] = rank / count;
          left--;
        }
      }
    };
    visit(this.root, false);
    return ranks;
  }

  /** An account with the shares `parent` hands its children to the one above. */
  private accountOf(account: number): Account {
    let found = this.accounts.get(account);
    if (!found) {
      const { parent = ROOT, shares = 1, priority } = this.described.get(account) ?? {};
      const above = this.accountOf(parent);
      found = {
        branch: shares === 'parent' ? above.branch : branch(above.branch, -1, shares),
        priority: priority ?? above.priority,
      };
      this.accounts.set(account, found);
    }
    return found;
  }
}

/** On equal scores, users go first. */
const goesBefore = (a: Branch, b: Branch) =>
  a.score === b.score
    ? (+(a.place < 0) - +(b.place < 0) || a.joined - b.joined) < 0
    : a.score > b.score;

/**
 * Brings a stale account up to date, and returns whether any order or tie in it has changed. Few
 * children move from one calculation to the next, so they are sorted by insertion.
 */
function reorder(account: Branch): boolean {
  const { children } = account;
  let hasMoved = false;
  for (let i = 0; i < children.length; i++) {
    const each = children[i];
    if (each.isStale && reorder(each)) hasMoved = true;
    let at = i;
    for (; at > 0 && goesBefore(each, children[at - 1]); at--) children[at] = children[at - 1];
    if (at === i) continue;
    children[at] = each;
    hasMoved = true;
  }
  let usage = 0;
  for (let i = 0; i < children.length; i++) {
    const each = children[i];
    const isTied = i > 0 && each.score === children[i - 1].score;
    if (isTied !== each.isTied) hasMoved = true;
    each.isTied = isTied;
    usage += each.usage;
  }
  setUsage(account, usage);
  account.isStale = false;
  return hasMoved;
}
