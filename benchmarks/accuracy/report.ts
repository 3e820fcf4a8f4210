const isVerbose = process.argv.includes('--verbose');

/** Prints a figure beside its target, and fails the run if it misses. `--verbose` lists `faults`. */
export function check(label: string, faults: string[], allowed?: number): void {
  const isMissed = allowed !== undefined && faults.length > allowed;
  const target = allowed === undefined ? '' : `  (at most ${allowed})${isMissed ? '  MISSED' : ''}`;
  console.log(`  ${label.padEnd(52)}${String(faults.length).padStart(6)}${target}`);
  if (isMissed) process.exitCode = 1;
  if (isMissed || (isVerbose && allowed !== undefined)) {
    for (const fault of faults.slice(0, isVerbose ? 1000 : 20)) console.log(`      ${fault}`);
  }
}
