import { findChromium } from '../package/tools.js';

const executablePath = findChromium();

/** Without these, Chromium makes connections of its own. */
const args = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Null where there is no Chromium. */
export const launchOptions = executablePath && { executablePath, args };
