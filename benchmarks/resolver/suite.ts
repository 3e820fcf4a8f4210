// What the resolver's other calls cost, each beside a lookup or a plain method in the same process.
import { printTable, runIsolated } from '../harness.mjs';

const measure = (job: string): { rows: (string | number)[][] } =>
  runIsolated(new URL('contestant.mjs', import.meta.url), [job]);

export function run(): void {
  printTable('Probabilities, in µs for the median point', [
    ['fix', 'seen once', 'seen before'],
    ...measure('probabilities').rows,
  ]);
  printTable('Calls, once warm', [
    ['call', 'ns', 'beside', 'its ns', 'ratio'],
    ...measure('calls').rows,
  ]);
  printTable('Paid once', [['step', 'amount'], ...measure('once').rows]);
}
