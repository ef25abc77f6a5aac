// Clocks made by logic: a divider's bit for the pixels, vsync for the ball, and a comparison for its colour.
module derived (input clk, output hsync, output vsync, output reg [11:0] rgb = 0);
    reg [1:0] divider = 0;
    always @(posedge clk) divider <= divider + 1;
    wire [9:0] x, y;
    wire de;
    timing timing (divider[1], 1'b1, x, y, hsync, vsync, de);

    reg [9:0] ball_x = 100, ball_y = 80;
    reg [3:0] frames = 1, hue = 0;
    always @(negedge vsync) begin
        frames <= frames + 1;
        ball_x <= ball_x > 580 ? 40 : ball_x + 3;
        ball_y <= ball_y > 420 ? 40 : ball_y + 2;
    end
    wire slow = frames == 0;
    always @(posedge slow) hue <= hue + 1;

    wire [9:0] dx = x > ball_x ? x - ball_x : ball_x - x, dy = y > ball_y ? y - ball_y : ball_y - y;
    wire [20:0] distance = dx * dx + dy * dy;
    always @(posedge divider[1]) rgb <= !de ? 0 : distance < 1600 ? {4'hF, hue, 4'h2} : 12'h013;
endmodule
