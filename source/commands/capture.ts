import {extname} from 'node:path';
import {writeWhole} from '../files/output.ts';
import {encodePng} from '../files/png.ts';
import {UserError} from '../text/user-error.ts';
import type {Arguments} from './arguments.ts';
import {openRig, takePicture} from './headless.ts';
import {tell} from './stderr.ts';

export async function run(args: Arguments): Promise<number> {
	const path = args.text('output');
	if (path === undefined) throw new UserError('capture needs a file to write, as in -o picture.png.');
	if (extname(path).toLowerCase() !== '.png')
		throw new UserError(`Cannot tell what to write to ${path}. Name a .png file.`);
	const picture = await takePicture(await openRig(args), args);
	if (!picture) return 1;
	await writeWhole(path, (write) => write(encodePng(picture)));
	tell(`Wrote ${path}: ${picture.width}x${picture.height}`);
	return 0;
}
