import {KEY_GROUPS, type KeyGroup} from '../keys.ts';
import {PANEL_MARGIN} from '../parts/panel.tsx';
import {pad} from '../parts/text.ts';
import type {Scene} from '../scene.ts';
import type {PageText} from './page.tsx';

const COLUMN_WIDTH = 37;

export function helpPage({theme, layout}: Scene): PageText {
	const section = (title: string, entries: readonly (readonly [string, string])[]): string[] => [
		theme.strong(title),
		...entries.map(([keys, text]) => `${theme.accent(keys.padEnd(8))} ${text}`),
	];
	const group = ({title, bindings}: KeyGroup): string[] =>
		section(
			title,
			bindings.flatMap(({label, help}) => (help ? [[label, help] as const] : [])),
		);
	const sections = KEY_GROUPS.map(group);

	// Each section goes to the column that is shortest so far.
	const count = Math.max(1, Math.min(3, Math.floor((layout.main.width - PANEL_MARGIN) / (COLUMN_WIDTH + 1))));
	const columns = Array.from({length: count}, (): string[] => []);
	for (const lines of sections) {
		const shortest = columns.reduce((best, column) => (column.length < best.length ? column : best));
		shortest.push(...(shortest.length > 0 ? ['', ...lines] : lines));
	}
	const width = Math.min(48, Math.floor((layout.main.width - PANEL_MARGIN) / count));
	const height = Math.max(...columns.map((column) => column.length));
	const lines = Array.from({length: height}, (_, row) =>
		columns.map((column) => pad(column[row] ?? '', width)).join(''),
	);
	return {title: 'Keys', badge: theme.quiet('? closes this help'), lines};
}
