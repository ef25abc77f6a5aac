import {Box, Transform} from 'ink';
import type {ReactElement} from 'react';
import {clip} from './text.ts';

type Props = {readonly lines: readonly string[]; readonly width: number};

/**
 * Lines of styled text. Ink keeps every distinct text that it measures for ever, which changing counters would
 * make a leak, so it is given a placeholder to lay out and the real text only as it writes.
 */
export function Lines({lines, width}: Props): ReactElement {
	return (
		<Box width={width} height={lines.length} flexShrink={0}>
			<Transform transform={(_, index) => clip(lines[index] ?? '', width)}>{lines.map(() => '.').join('\n')}</Transform>
		</Box>
	);
}
