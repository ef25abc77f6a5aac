import type {ReactElement} from 'react';
import {clamp} from '../../text/units.ts';
import {Panel} from '../parts/panel.tsx';
import type {Scene} from '../scene.ts';

export type PageText = {readonly title: string; readonly badge?: string; readonly lines: readonly string[]};

export function maxScroll({layout}: Scene, {lines}: PageText): number {
	return Math.max(0, lines.length - (layout.main.height - 2));
}

/** A page of text that fills the main area, and scrolls if it is longer. */
export function Page({scene, text}: {readonly scene: Scene; readonly text: PageText}): ReactElement {
	const {theme, layout} = scene;
	const most = maxScroll(scene, text);
	const scroll = clamp(scene.scroll, 0, most);
	const caption =
		most > 0 ? `${theme.accent('j k')} ${theme.quiet(scroll < most ? `scroll: ${most - scroll} more` : 'scroll')}` : '';
	return (
		<Panel
			{...text}
			theme={theme}
			caption={caption}
			width={layout.main.width}
			rows={layout.main.height - 2}
			lines={text.lines.slice(scroll)}
		/>
	);
}
