import {createReadStream, createWriteStream, mkdtempSync, rmSync, statSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {pipeline} from 'node:stream/promises';
import {messageOf, UserError, withFile} from '../text/user-error.ts';
import {progress} from './stderr.ts';

/** The live monitor loops a trace, and a pipe can be read only once, so a pipe is first copied to a temporary file. */
export async function spoolIfPiped([path, ...others]: readonly string[]): Promise<string | undefined> {
	if (path === undefined || others.length > 0) return undefined;
	const piped =
		path === '-'
			? !process.stdin.isTTY
			: withFile('read', path, () => statSync(path, {throwIfNoEntry: false}))?.isFIFO();
	if (!piped) return undefined;
	const folder = withFile('write', tmpdir(), () => mkdtempSync(join(tmpdir(), 'bee-vga-')));
	process.on('exit', () => rmSync(folder, {recursive: true, force: true}));
	const copy = createWriteStream(join(folder, 'trace'));
	const timer = setInterval(() => progress(`Reading the trace: ${Math.round(copy.bytesWritten / 1e6)} MB`), 200);
	try {
		await pipeline(path === '-' ? process.stdin : createReadStream(path), copy);
	} catch (error) {
		throw new UserError(`Cannot keep a copy of the trace in ${tmpdir()}: ${messageOf(error)}`);
	} finally {
		clearInterval(timer);
	}
	return join(folder, 'trace');
}
