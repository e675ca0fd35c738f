/** A set of instances, for a sweep or a comparison: generated, or read from files. */

import type { Reading } from '../../api/types.ts';
import { call } from '../../engine/pool.ts';
import { toFailure } from '../../engine/protocol.ts';
import { request, type Control, type Subject } from '../../engine/task.ts';
import { subjectOf } from '../../state/examples.ts';
import { MAX, NEW_INSTANCE, type Patch, type SetChoice, type State } from '../../state/state.ts';
import { causeOf } from '../../ui/parts.tsx';
import { RECIPES } from '../../ui/recipe.tsx';
import { quoting, range } from '../../words.ts';

export const USUAL_COUNT = 30;

export interface Member {
  subject: Subject;
  /** No other member has it. */
  name: string;
}

export interface InstanceSet {
  /** That of the first member. The others are the same kind of problem. */
  reading?: Reading;
  members: Member[];
  /** Files that are left out, and why. */
  refused: string[];
}

/** What the set is made from. One of these may hold several problems. */
export function sourcesOf(state: State, choice: SetChoice): Subject[] {
  const { set, recipe = RECIPES.cutting, count = USUAL_COUNT, sense, stock } = choice;
  if (set === 'files')
    return (state.setFiles ?? []).map((file) => ({ origin: { files: [file] }, read: { sense, stock } }));
  if (set === 'instance') return [subjectOf(state) ?? []].flat();
  return range(count).map((i) => ({ origin: { recipe: { ...recipe, seed: (recipe.seed ?? 1) + i } }, read: {} }));
}

/** Members that share a name are numbered in the order of the set. */
function toldApart(members: Member[]): Member[] {
  return members.map((member) => {
    const namesakes = members.filter(({ name }) => name === member.name);
    return namesakes.length > 1 ? { ...member, name: `${member.name} (${namesakes.indexOf(member) + 1})` } : member;
  });
}

export async function readSet(sources: Subject[], { signal, report }: Control<InstanceSet>): Promise<void> {
  const set: InstanceSet = { members: [], refused: [] };
  for (const subject of sources) {
    const { origin, read } = subject;
    if ('recipe' in origin) {
      set.reading ??= await call(request('read', subject), { signal });
      set.members.push({ subject, name: `Generated instance ${origin.recipe.seed}` });
      continue;
    }
    const file = origin.files[0].name;
    try {
      const reading = await call(request('read', subject), { signal });
      const { problem, problems, doubts, instance } = reading;
      if (doubts.length > 0) throw new Error(`${doubts[0].message}. Open it by itself to answer that`);
      set.reading ??= reading;
      if (problem !== set.reading.problem) throw new Error('it is another kind of problem than the first file');
      const several = range(problems.length).map((i) => ({
        subject: { origin, read: { ...read, index: i + 1 } },
        name: `${file}, problem ${i + 1}`,
      }));
      set.members.push(...(several.length > 1 ? several : [{ subject, name: instance.name || file }]));
    } catch (error) {
      signal.throwIfAborted();
      set.refused.push(`${file}: ${quoting(causeOf(toFailure(error)))}`);
    }
  }
  const surplus = set.members.splice(MAX.instances).length;
  if (surplus > 0) set.refused.push(`the last ${surplus} instances: a set holds at most ${MAX.instances}`);
  report({ ...set, members: toldApart(set.members) });
}

/** Makes a member the open instance. */
export function opening({ subject: { origin, read } }: Member): Patch {
  return { ...NEW_INSTANCE, ...('files' in origin ? { files: origin.files } : { generate: origin.recipe }), read };
}
