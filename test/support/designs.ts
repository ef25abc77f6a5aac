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
