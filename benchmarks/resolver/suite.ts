// What the resolver's other calls cost, each beside a lookup or a plain method in the same process.
import { printTable, runIsolated } from '../harness.mjs';

const measure = (job: string): { rows: (string | number)[][] } =>
  runIsolated(new URL('contestant.mjs', import.meta.url), [job]);

export function run(): void {
  printTable('Probabilities, on points seen once', [
    ['fix', 'median µs', '9 in 10 under µs'],
    ...measure('probabilities').rows,
  ]);
  printTable('Calls, once warm', [
    ['call', 'ns', 'beside', 'its ns', 'ratio'],
    ...measure('calls').rows,
  ]);
  printTable('Paid once', [['step', 'amount'], ...measure('once').rows]);
}
