/** The limits of a machine with nodes, as changes name them. */
import { InputError } from '../../base/errors';
import { LIMITED, type Limits, type NodeMachineDescription } from '../machine/description';
import { LIMIT_SCOPES, type LimitChange } from './changes';

type Owner = Partial<Record<(typeof LIMIT_SCOPES)[LimitChange['scope']], Limits>>;

/** Every limit that the machine sets, as the change that would set it. */
export function limitsOfMachine({ qos = [], associations = [] }: NodeMachineDescription) {
  const within = (owner: Owner, whose: Partial<LimitChange>) =>
    (Object.keys(LIMIT_SCOPES) as LimitChange['scope'][]).flatMap((scope) =>
      LIMITED.flatMap((resource) => {
        const most = owner[LIMIT_SCOPES[scope]]?.[resource];
        return most === undefined
          ? []
          : { ...whose, kind: 'limit' as const, scope, resource, most };
      }),
    );
  return [
    ...qos.flatMap((each) => within(each, { qos: each.qos })),
    ...associations.flatMap((each) => within(each, { account: each.account, user: each.user })),
  ];
}

/** Sets or lifts a limit of a QOS or an association. */
export function withLimit(
  machine: NodeMachineDescription,
  { qos, account, user, scope, resource, most }: LimitChange,
): NodeMachineDescription {
  function changed<Each extends Owner>(owners: Each[] = [], isIt: (each: Each) => boolean) {
    const place = owners.findIndex(isIt);
    if (place < 0)
      throw new InputError(`the machine has no such ${qos === undefined ? 'association' : 'QOS'}`);
    const [owner, sort] = [owners[place], LIMIT_SCOPES[scope]];
    return owners.with(place, {
      ...owner,
      [sort]: { ...owner[sort], [resource]: most ?? undefined },
    });
  }
  if (qos !== undefined)
    return { ...machine, qos: changed(machine.qos, (each) => each.qos === qos) };
  return {
    ...machine,
    associations: changed(
      machine.associations,
      (each) => each.account === account && each.user === user,
    ),
  };
}
