import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { notice } from './print.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/**
 * The new content of a file, in a temporary file beside it. Write to `fd`, then call `finish` and
 * `publish`, and in any case `discard`. The file is then whole, or as it was.
 */
export class Draft {
  readonly fd: number;
  private readonly target: string;
  private readonly temporary: string;
  private readonly old: fs.Stats | undefined;

  constructor(path: string) {
    this.old = fs.statSync(path, { throwIfNoEntry: false });
    // Renaming would succeed over a file that is read-only.
    if (this.old) fs.accessSync(path, fs.constants.W_OK);
    this.target = followLinks(path);
    const folder = fs.realpathSync.native(dirname(this.target));
    this.temporary = join(folder, `.geo-intel-${randomBytes(6).toString('hex')}.tmp`);
    for (const signal of SIGNALS) process.on(signal, this.stop);
    process.on('exit', this.discard);
    this.fd = fs.openSync(this.temporary, 'wx', this.old ? 0o600 : 0o666);
  }

  /** Does all that can still fail for want of space. */
  finish(): void {
    if (this.old) {
      this.keepOwner(this.old);
      fs.fchmodSync(this.fd, this.old.mode);
      // The old content goes only once the new is on the disk.
      fs.fsyncSync(this.fd);
    }
    fs.closeSync(this.fd);
  }

  publish(): void {
    fs.renameSync(this.temporary, this.target);
  }

  readonly discard = (): void => {
    fs.rmSync(this.temporary, { force: true });
    for (const signal of SIGNALS) process.off(signal, this.stop);
    process.off('exit', this.discard);
  };

  /** With the last listener gone, the signal ends the process as it would have. */
  private readonly stop = (signal: NodeJS.Signals): void => {
    this.discard();
    process.kill(process.pid, signal);
  };

  private keepOwner({ uid, gid }: fs.Stats): void {
    const own = fs.fstatSync(this.fd);
    try {
      // The group first, because its members may set that, and only root may set the user.
      if (own.gid !== gid) fs.fchownSync(this.fd, own.uid, gid);
      if (own.uid !== uid) fs.fchownSync(this.fd, uid, gid);
    } catch {
      notice(`${this.target} is now yours: you may not give a file to its owner, ${uid}:${gid}.`);
    }
  }
}

/** The file that a path stands for, which need not exist yet. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(fs.realpathSync.native(dirname(path)), fs.readlinkSync(path)));
}
