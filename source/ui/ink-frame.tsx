import {PassThrough, Writable} from 'node:stream';
import {type Instance, render} from 'ink';
import {App} from './app.tsx';
import type {Scene} from './scene.ts';

/** Ink lays out and draws into a stand-in for standard output, since it would erase a picture that is not its own. */
export class InkFrame {
	private frame = '';
	private instance?: Instance;
	private readonly stdout = Object.assign(
		new Writable({
			decodeStrings: false,
			write: (chunk: string, _encoding, done) => {
				this.frame = chunk;
				done();
			},
		}),
		{columns: 80, rows: 24},
	);

	draw(scene: Scene): string {
		this.stdout.columns = scene.layout.columns;
		this.stdout.rows = scene.layout.rows;
		const app = <App scene={scene} />;
		if (this.instance) {
			this.instance.rerender(app);
		} else {
			this.instance = render(app, {
				stdout: this.stdout as unknown as NodeJS.WriteStream,
				stdin: new PassThrough() as unknown as NodeJS.ReadStream,
				// In debug mode Ink writes every frame whole and at once, under CI too.
				debug: true,
				patchConsole: false,
				exitOnCtrlC: false,
				isScreenReaderEnabled: false,
			});
			// A component that throws must crash the program like any other fault, not leave a frozen screen.
			void this.instance.waitUntilExit();
		}
		return this.frame;
	}
}
