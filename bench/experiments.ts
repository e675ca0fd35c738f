/** The thesis's experiments on log cutting: a sweep, a comparison, and the adaptive w. */

import type { Instance, Lab, NamedFile, Settings } from '../www/api/types.ts';
import { input } from '../www/test/support/files.ts';
import { contradiction, known } from './cases.ts';
import { solveWithPeer } from './peer/highs.ts';
import type { Benchmark, Config } from './support.ts';
import { duration, freshLab, mean, megabytesOf, memoryVerdict, printTable, sample, sum, timed } from './support.ts';

/** HiGHS's time for all the instances, after one run that is not counted. */
async function peerSeconds(instances: Instance[], { peerLimit }: Config): Promise<number> {
  const seconds: number[] = [];
  for (const instance of [instances[0], ...instances]) seconds.push((await solveWithPeer(instance, peerLimit)).seconds);
  return sum(seconds.slice(1));
}

export const sweep: Benchmark = async (config) => {
  const lab = await freshLab();
  const [{ path, best }] = known('cutting', /type18\/TEST77$/);
  const files = input(path);
  const run = () => lab.sweep(files, { method: 'root', values: Array.from({ length: 20 }, (_, k) => k / 100) });
  run();
  const { value, seconds } = timed(run);
  const peer = await peerSeconds(Array<Instance>(5).fill(lab.read(files).instance), config);
  printTable(['20 values of w on TEST77', 'HiGHS, 5 solves'], [[duration(seconds), duration(peer)]]);
  const found = `${(seconds / (peer / 5)).toFixed(2)} solves`;
  return {
    verdicts: [
      { target: 'less than 5 solves by HiGHS', found, met: seconds < peer },
      memoryVerdict(megabytesOf(lab), 256),
    ],
    wrong: value.points.flatMap((point) => contradiction(point, best ?? NaN) ?? []),
  };
};

export const compare: Benchmark = async (config) => {
  const lab = await freshLab();
  const cases = sample(known('cutting', /type18/), 25, config);
  const inputs = cases.map(({ path }) => input(path));
  const run = (files: NamedFile[][]) => lab.compare(files, { method: 'root', a: { w: 0 }, b: { w: 0.05 } });
  run(inputs.slice(0, 1));
  const { value, seconds } = timed(() => run(inputs));
  const instances = inputs.map((files) => lab.read(files).instance);
  const peer = await peerSeconds(instances, config);
  const header = [`w = 0 against 0.05 on ${cases.length} files of type18`, 'HiGHS, once each'];
  printTable(header, [[duration(seconds), duration(peer)]]);
  const wrong = cases.filter(({ best }, k) => value.pairs[k].proven && value.pairs[k].optimum !== best);
  return {
    verdicts: [{ target: "under 0.25 of HiGHS's time", found: (seconds / peer).toFixed(3), met: seconds < peer / 4 }],
    wrong: wrong.map(({ name }) => `${name}: the comparison has another optimum`),
  };
};

function means(lab: Lab, inputs: NamedFile[][], settings: Settings): { iterations: number; logs: number } {
  const results = inputs.map((files) => lab.solve(files, { method: 'root', ...settings }));
  const logs = mean(results.map(({ objective }) => objective ?? Infinity));
  return { iterations: mean(results.map(({ iterations }) => iterations)), logs };
}

/** It counts iterations and logs, not time, so a sample would not do. */
export const adaptive: Benchmark = async ({ full }) => {
  const lab = await freshLab();
  const inputs = known('cutting', /type18/).map(({ path }) => input(path));
  const plain = means(lab, inputs, { w: 0 });
  const rows = (full ? [0.01, 0.05, 0.1, 0.15, 0.17, 0.2, 0.25, 0.3] : [0.01, 0.17, 0.3]).map((w) => {
    const { iterations, logs } = means(lab, inputs, { w, schedule: 'adaptive' });
    return { w, iterations, saving: 1 - iterations / plain.iterations, extra: logs - plain.logs };
  });
  const hundredths = (fraction: number): string => `${(fraction * 100).toFixed(1)}%`;
  printTable(
    ['starting w on type18', 'mean iterations', 'saving', 'mean logs more than at w = 0'],
    [{ w: 0, iterations: plain.iterations, saving: 0, extra: 0 }, ...rows].map(({ w, iterations, saving, extra }) => [
      w,
      iterations.toFixed(1),
      hundredths(saving),
      extra.toFixed(2),
    ]),
  );
  const [saving, extra] = [Math.min(...rows.map((row) => row.saving)), Math.max(...rows.map((row) => row.extra))];
  return {
    verdicts: [
      { target: '20% fewer iterations', found: `${hundredths(saving)} at worst`, met: saving >= 0.2 },
      { target: 'mean logs no worse', found: `${extra.toFixed(2)} more at worst`, met: extra <= 1e-9 },
    ],
    wrong: [],
  };
};
