import {Box} from 'ink';
import type {ReactElement} from 'react';
import {wrap} from '../text/words.ts';
import {footer, header} from './bars.ts';
import {LEAST_COLUMNS, LEAST_ROWS} from './layout.ts';
import {Sidebar} from './panels/sidebar.tsx';
import {Lines} from './parts/lines.tsx';
import {centre} from './parts/text.ts';
import type {Scene} from './scene.ts';
import {boardPage} from './views/board.ts';
import {doctorPage} from './views/doctor.ts';
import {PictureView} from './views/glass.tsx';
import {helpPage} from './views/help.ts';
import {Page, type PageText} from './views/page.tsx';
import {RasterView} from './views/raster.tsx';
import {ScopeView} from './views/scope.tsx';

type Props = {readonly scene: Scene};

/** The text of the view, if it is one that scrolls. */
export function pageOf(scene: Scene): PageText | undefined {
	if (scene.help) return helpPage(scene);
	if (scene.view === 'doctor') return doctorPage(scene);
	return scene.view === 'board' ? boardPage(scene) : undefined;
}

function Main({scene}: Props): ReactElement {
	const page = pageOf(scene);
	if (page) return <Page scene={scene} text={page} />;
	if (scene.view === 'scope') return <ScopeView scene={scene} />;
	return scene.view === 'raster' ? <RasterView scene={scene} /> : <PictureView scene={scene} />;
}

function TooSmall({scene: {layout}}: Props): ReactElement {
	const {columns, rows} = layout;
	const text = `Terminal too small\n${columns}x${rows}; needs ${LEAST_COLUMNS}x${LEAST_ROWS}\nq quits`;
	const lines = wrap(text, columns).slice(0, rows);
	return (
		<Box width={columns} height={rows} alignItems="center">
			<Lines width={columns} lines={lines.map((line) => centre(line, columns))} />
		</Box>
	);
}

export function App({scene}: Props): ReactElement {
	const {columns, rows, main, sidebarWidth, tooSmall} = scene.layout;
	if (tooSmall) return <TooSmall scene={scene} />;
	return (
		<Box flexDirection="column" width={columns} height={rows}>
			<Lines width={columns} lines={[header(scene)]} />
			<Box height={main.height} flexShrink={0}>
				<Main scene={scene} />
				{sidebarWidth > 0 ? <Sidebar scene={scene} /> : null}
			</Box>
			<Lines width={columns} lines={[footer(scene)]} />
		</Box>
	);
}
