import {Box} from 'ink';
import type {ReactElement} from 'react';
import type {Theme} from '../theme.ts';
import {Lines} from './lines.tsx';
import {clip, widthOf} from './text.ts';

type Props = {
	readonly theme: Theme;
	readonly title: string;
	/** Shown at the right of the top edge. */
	readonly badge?: string;
	/** Shown in the bottom edge. */
	readonly caption?: string;
	readonly width: number;
	readonly lines: readonly string[];
	/** Rows inside the frame; by default as many as there are lines. */
	readonly rows?: number;
	/** Panels in a stack share their edges. */
	readonly joinsAbove?: boolean;
	readonly joinsBelow?: boolean;
};

/** The columns that a panel's frame and padding take. */
export const PANEL_MARGIN = 4;

function edge(theme: Theme, corners: string, left: string, right: string, width: number): string {
	const tail = right && widthOf(left) + widthOf(right) + 8 <= width ? ` ${right} ` : '';
	const head = left ? ` ${clip(left, width - 6)} ` : '';
	const rule = '─'.repeat(Math.max(0, width - 4 - widthOf(head) - widthOf(tail)));
	return `${theme.rule(`${corners[0]}─`)}${head}${theme.rule(rule)}${tail}${theme.rule(`─${corners[1]}`)}`;
}

export function Panel({
	theme,
	title,
	badge = '',
	caption = '',
	width,
	lines,
	rows,
	joinsAbove,
	joinsBelow,
}: Props): ReactElement {
	const height = rows ?? lines.length;
	return (
		<Box flexDirection="column" width={width} flexShrink={0}>
			<Lines width={width} lines={[edge(theme, joinsAbove ? '├┤' : '╭╮', theme.accent.bold(title), badge, width)]} />
			<Box
				height={height}
				paddingX={1}
				borderStyle="round"
				borderColor={theme.ruleColour}
				borderTop={false}
				borderBottom={false}
			>
				<Lines width={width - PANEL_MARGIN} lines={lines.slice(0, height)} />
			</Box>
			{joinsBelow ? null : <Lines width={width} lines={[edge(theme, '╰╯', caption, '', width)]} />}
		</Box>
	);
}
