// 100 MHz with a divide-by-four enable: a bouncing box, with combinational colour.
module enable (input clk, output hsync, output vsync, output [11:0] rgb);
    reg [1:0] divider = 0;
    always @(posedge clk) divider <= divider + 1;
    wire [9:0] x, y;
    wire de;
    timing timing (clk, divider == 3, x, y, hsync, vsync, de);

    reg [9:0] box_x = 100, box_y = 50;
    reg right = 1, down = 1;
    always @(posedge clk)
        if (divider == 3 && x == 0 && y == 480) begin
            box_x <= right ? box_x + 2 : box_x - 2;
            box_y <= down ? box_y + 2 : box_y - 2;
            right <= box_x < 4 || (right && box_x < 572);
            down <= box_y < 4 || (down && box_y < 412);
        end
    wire box = x >= box_x && x < box_x + 64 && y >= box_y && y < box_y + 64;
    assign rgb = !de ? 0 : box ? 12'hF80 : y[5] ? 12'h124 : 12'h235;
endmodule
