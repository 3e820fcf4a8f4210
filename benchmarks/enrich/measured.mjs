// Usage: node measured.mjs SCRIPT ARGUMENT...
// Runs a script as the main one, and reports what the whole process took.
import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { report } from '../harness.mjs';

process.argv.splice(1, 1);
await import(pathToFileURL(process.argv[1]).href);
if (process.exitCode) process.exit();
const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
// On Linux, maxRSS is at least the size of the parent process.
const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
const peakKib = Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? maxRSS);
report({ cpuMs: (userCPUTime + systemCPUTime) / 1000, peakMb: (peakKib * 1024) / 1e6 });
