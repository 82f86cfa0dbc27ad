import { execFileSync } from 'node:child_process';
import { chromium } from 'playwright-core';

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export function launchChromium() {
  const executablePath = process.env.DETOUR_CHROMIUM ?? execFileSync('which', ['chromium']).toString().trim();
  return chromium.launch({ executablePath, args: QUIET });
}
