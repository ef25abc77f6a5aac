declare module 'gifenc/dist/gifenc.esm.js' {
	export function GIFEncoder(): {
		writeFrame(indices: Uint8Array, width: number, height: number, options: {palette: number[][]; delay: number}): void;
		finish(): void;
		bytesView(): Uint8Array;
		readonly stream: {reset(): void};
	};
}
