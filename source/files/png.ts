import {encode} from 'fast-png';
import {type Picture, rgbBytes} from '../vga/picture.ts';

export function encodePng(picture: Picture): Uint8Array {
	return encode({width: picture.width, height: picture.height, data: rgbBytes(picture), channels: 3, depth: 8});
}
