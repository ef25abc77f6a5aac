// The Nexys A7's resistors, bit 0 first, which stand for all three boards.
const LADDER_OHMS = [4000, 2000, 1000, 510];
const MONITOR_OHMS = 75;

export const LOGIC_VOLTS = 3.3;

/** The voltage at the monitor for a 4-bit level. A low pin sinks current, so every resistor loads the wire. */
export function channelVolts(level: number): number {
	const siemens = (bits: number): number => LADDER_OHMS.reduce((sum, ohms, bit) => sum + ((bits >> bit) & 1) / ohms, 0);
	return (LOGIC_VOLTS * siemens(level)) / (siemens(15) + 1 / MONITOR_OHMS);
}
