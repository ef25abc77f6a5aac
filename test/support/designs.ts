/** A 640x480 generator on its pixel clock, around a colour expression of `x` and `y`. */
export function design({name = 'top', ports = '', body = '', colour = "12'hF80", clock = 'clk', reset = "1'b0"} = {}) {
	return `module ${name} (input clk, ${ports} output hsync, output vsync, output [3:0] red, green, blue);
	reg [9:0] x, y;
	${body}
	always @(posedge ${clock})
		if (${reset}) {x, y} <= 0;
		else begin
			x <= x == 799 ? 0 : x + 1;
			if (x == 799) y <= y == 524 ? 0 : y + 1;
		end
	assign hsync = !(x >= 656 && x < 752);
	assign vsync = !(y >= 490 && y < 492);
	assign {red, green, blue} = x < 640 && y < 480 ? ${colour} : 0;
endmodule
`;
}

export const DIVIDED = {body: 'reg [1:0] divider; always @(posedge clk) divider <= divider + 1;', clock: 'divider[1]'};

export const xmlCore = (kind, settings, name = 'part') =>
	`<spirit:instanceName>${name}</spirit:instanceName><spirit:componentRef spirit:vendor="xilinx.com" spirit:name="${kind}"/>${Object.entries(
		settings,
	)
		.map(
			([key, value]) =>
				`<spirit:configurableElementValue spirit:referenceId="PARAM_VALUE.${key}">${value}</spirit:configurableElementValue>`,
		)
		.join('\n')}`;

export const jsonCore = (kind, settings) =>
	JSON.stringify(
		{
			ip_inst: {
				xci_name: 'part',
				component_reference: `xilinx.com:ip:${kind}:1.0`,
				parameters: {
					component_parameters: Object.fromEntries(
						Object.entries(settings).map(([key, value]) => [key, [{value: String(value)}]]),
					),
				},
			},
		},
		undefined,
		1,
	);

const PINS = {
	basys3: {
		clk: 'W5',
		hsync: 'P19',
		vsync: 'R19',
		red: 'G19 H19 J19 N19',
		green: 'J17 H17 G17 D17',
		blue: 'N18 L18 K18 J18',
	},
	arty: {
		clk: 'E3',
		hsync: 'U14',
		vsync: 'V14',
		red: 'E15 E16 D15 C15',
		green: 'U12 V12 V10 V11',
		blue: 'J17 J18 K15 J15',
	},
	nexys: {clk: 'E3', hsync: 'B11', vsync: 'B12', red: 'A3 B4 C5 A4', green: 'C6 A5 B6 A6', blue: 'B7 C7 D7 D8'},
};

/** Constraints for `design`. A port's pins are listed from bit 0; `undefined` leaves a port out. */
export function xdc(board, changes = {}) {
	return Object.entries({...PINS[board], ...changes})
		.flatMap(([port, pins]) =>
			(pins?.split(' ') ?? []).map(
				(pin, bit, all) =>
					`set_property -dict { PACKAGE_PIN ${pin} IOSTANDARD LVCMOS33 } [get_ports {${all.length > 1 ? `${port}[${bit}]` : port}}]\n`,
			),
		)
		.join('');
}
