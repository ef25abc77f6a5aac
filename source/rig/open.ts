import {existsSync} from 'node:fs';
import {BUILT_IN_NAMES} from '../designs/catalogue.ts';
import {UserError} from '../text/user-error.ts';
import {didYouMean, listOf, quote} from '../text/words.ts';
import type {Design, Progress} from './design.ts';
import {openModel} from './open-model.ts';
import type {Settings} from './settings.ts';

export async function openDesign(settings: Settings, _progress: Progress): Promise<Design> {
	const [first] = settings.sources;
	const name = BUILT_IN_NAMES.find((builtIn) => builtIn === (first ?? 'fill'));
	if (name && settings.sources.length <= 1 && (settings.builtIn || !first || !existsSync(first)))
		return openModel(name, settings);
	throw new UserError(
		`There is no design ${quote(first)}.${didYouMean(first, BUILT_IN_NAMES)} Choose ${listOf(BUILT_IN_NAMES)}.`,
	);
}
