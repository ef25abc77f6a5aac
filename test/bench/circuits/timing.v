module timing (input clk, input step, output reg [9:0] x = 0, output reg [9:0] y = 0, output hsync, output vsync, output de);
    always @(posedge clk)
        if (step) begin
            x <= x == 799 ? 0 : x + 1;
            if (x == 799) y <= y == 524 ? 0 : y + 1;
        end
    assign hsync = !(x >= 656 && x < 752);
    assign vsync = !(y >= 490 && y < 492);
    assign de = x < 640 && y < 480;
endmodule
