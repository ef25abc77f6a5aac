// The player's bee, 7x7 cells, and its one shot.
// Artwork is indexed from the left, as it is read.
// verilator lint_off LITENDIAN
module bee (
    input  wire       clk,
    input  wire       step,
    input  wire       new_wave,
    input  wire       move,        // once a frame while the game runs
    input  wire       halt,        // takes the shot away
    input  wire       flap,
    input  wire       left, right, fire,
    input  wire [6:0] x,
    input  wire [5:0] y,
    input  wire       shot_spent,
    output wire       on,
    output wire       wing,
    output wire       stripe,
    output wire       shot_on,
    output reg  [6:0] bee_x = 36
);
    localparam [5:0] TOP = 52;

    // Yellow, brown and wing, in two poses.
    reg [1:8*7] art [0:15];
    initial begin
        art[0] = "...Y...";  art[8]  = "...Y...";
        art[1] = "WW.Y.WW";  art[9]  = "...Y...";
        art[2] = "WWYYYWW";  art[10] = ".WYYYW.";
        art[3] = ".WBBBW.";  art[11] = "WWBBBWW";
        art[4] = "..YYY..";  art[12] = "WWYYYWW";
        art[5] = "..BBB..";  art[13] = "..BBB..";
        art[6] = "...Y...";  art[14] = "...Y...";
        art[7] = ".......";  art[15] = ".......";
    end

    wire [6:0] dx = x - bee_x;
    wire [5:0] dy = y - TOP;
    wire [7:0] ink = art[{flap, dy[2:0]}][1 + 8 * dx[2:0] +: 8];
    assign on     = dy < 7 && dx < 7 && ink != ".";
    assign wing   = ink == "W";
    assign stripe = ink == "B";

    reg [6:0] shot_x = 0;
    reg [5:0] shot_y = 0;
    reg       flying = 0, rested = 0;
    assign shot_on = flying && x == shot_x && (y == shot_y || y == shot_y + 6'd1);

    always @(posedge clk) if (step) begin
        if (new_wave || halt || shot_spent) flying <= 0;
        else if (move) begin
            // A cell every other frame.
            rested <= !rested;
            if (rested && left && !right && bee_x != 0)  bee_x <= bee_x - 1;
            if (rested && right && !left && bee_x != 73) bee_x <= bee_x + 1;

            if (flying) {flying, shot_y} <= {shot_y != 7, shot_y - 6'd1};
            else if (fire) {flying, shot_x, shot_y} <= {1'b1, bee_x + 7'd3, TOP - 6'd2};
        end
    end
endmodule
