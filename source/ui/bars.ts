import {BOARDS} from '../boards/boards.ts';
import {formatExactNs} from '../text/units.ts';
import {printable} from '../text/words.ts';
import {bindingsFor} from './keys.ts';
import {speedText} from './panels/status.ts';
import {spread, widthOf} from './parts/text.ts';
import type {Scene} from './scene.ts';

export function header({theme, snapshot, layout}: Scene): string {
	const left = `${theme.accent.inverse.bold(' bee-vga ')}`;
	const board = snapshot.board ? ` on ${BOARDS[snapshot.board].title}` : '';
	const state = snapshot.paused ? `${theme.warning.inverse(' paused ')} ${formatExactNs(snapshot.timeNs)}` : '';
	const slow = snapshot.pace < 1 || layout.sidebarWidth === 0 ? ` ${speedText(snapshot)}` : '';
	const name = theme.quiet(`${printable(snapshot.design.name)}${board}`);
	const right = state || (widthOf(left + name + slow) + 2 < layout.columns ? name + slow : slow);
	return spread(left, right, layout.columns - 1);
}

export function footer({theme, layout, notice, hasKeys, view}: Scene): string {
	if (notice) return ` ${theme.accent('▸')} ${printable(notice)}`;
	if (!hasKeys) return theme.quiet(' No keys: standard input is not a terminal. Ctrl-C quits.');
	const hint = (label: string, text: string): string => `${theme.accent(label)} ${theme.quiet(text)}`;
	const right = `${hint('?', 'help')}  ${hint('q', 'quit')}`;
	let left = '';
	for (const binding of bindingsFor(view)) {
		const longer = binding.hint && `${left} ${hint(binding.label === 'c C' ? 'c' : binding.label, binding.hint)} `;
		if (longer && widthOf(longer + right) + 2 > layout.columns) break;
		left = longer || left;
	}
	return spread(left, right, layout.columns - 1);
}
