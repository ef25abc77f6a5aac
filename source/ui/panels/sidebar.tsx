import {Box} from 'ink';
import type {ReactElement} from 'react';
import {BOARDS} from '../../boards/boards.ts';
import {PANEL_MARGIN, Panel} from '../parts/panel.tsx';
import type {Scene} from '../scene.ts';
import {counterLines} from './counters.ts';
import {paletteBadge, paletteLines} from './palette.ts';
import {boardLines, monitorLines, syncLines} from './status.ts';

export function Sidebar({scene}: {readonly scene: Scene}): ReactElement {
	const {theme, layout, snapshot} = scene;
	const width = layout.sidebarWidth - PANEL_MARGIN;
	const {height} = layout.main;
	const roomy = width >= 32 && height >= 30;
	const locked = snapshot.showing ? theme.good('locked') : theme.warning('searching');
	const panels = [
		{title: 'Counters', lines: counterLines(scene, width, roomy)},
		{title: 'Sync', lines: syncLines(scene, width)},
		{title: 'Palette', badge: paletteBadge(scene), lines: paletteLines(scene, width, height >= (roomy ? 34 : 26))},
		{
			title: 'Board',
			badge: snapshot.board && theme.strong(BOARDS[snapshot.board].title),
			lines: boardLines(scene, roomy),
		},
		{title: 'Monitor', badge: locked, lines: monitorLines(scene, width, roomy)},
	];
	const spare = height - panels.reduce((sum, {lines}) => sum + lines.length + 1, 1);
	const joined = spare < panels.length - 1;
	const last = panels.length - 1;
	return (
		<Box flexDirection="column" height={height} justifyContent="center">
			{panels.map((panel, index) => (
				<Panel
					key={panel.title}
					{...panel}
					theme={theme}
					width={layout.sidebarWidth}
					joinsAbove={joined && index > 0}
					joinsBelow={joined && index < last}
				/>
			))}
		</Box>
	);
}
