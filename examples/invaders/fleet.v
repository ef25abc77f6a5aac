// Three rows of seven invaders, each 6x5 cells on a pitch of 8. They march faster as they thin out.
// Artwork is indexed from the left, as it is read.
// verilator lint_off LITENDIAN
module fleet (
    input  wire       clk,
    input  wire       step,
    input  wire       new_wave,
    input  wire       move,       // once a frame while the game runs
    input  wire [3:0] wave,
    input  wire       visible,
    input  wire [6:0] x,
    input  wire [5:0] y,
    input  wire       hit,        // the invader under the beam is shot
    input  wire [6:0] bee_x,
    output wire       on,
    output wire       box,        // within a living invader's outline, which is what a shot must meet
    output wire       burst,
    output wire [1:0] row,
    output wire       cleared,
    output reg        landed = 0,
    output wire       can_bomb,
    output wire [6:0] muzzle_x,
    output wire [5:0] muzzle_y,
    output wire [6:0] prey_x      // under the first living column, for the demo
);
    // Two poses for each row, and then the burst.
    reg [0:29] art [0:6];
    initial begin
        art[0] = {6'b010010, 6'b011110, 6'b101101, 6'b111111, 6'b101101};
        art[1] = {6'b100001, 6'b011110, 6'b101101, 6'b111111, 6'b010010};
        art[2] = {6'b001100, 6'b011110, 6'b101101, 6'b111111, 6'b010010};
        art[3] = {6'b001100, 6'b011110, 6'b101101, 6'b111111, 6'b100001};
        art[4] = {6'b011110, 6'b111111, 6'b101101, 6'b111111, 6'b110011};
        art[5] = {6'b011110, 6'b111111, 6'b101101, 6'b111111, 6'b001100};
        art[6] = {6'b100001, 6'b010010, 6'b001100, 6'b010010, 6'b100001};
    end

    reg [31:0] alive = 0;  // eight bits a row
    reg [7:0]  left = 0;   // below zero once the first columns are gone
    reg [5:0]  top = 0;
    reg [4:0]  count = 0, timer = 0, victim = 0;
    reg [3:0]  fading = 0;
    reg        leftward = 0, at_wall = 0, pose = 0;

    wire [7:0] dx = {1'b0, x} - left;
    wire [5:0] dy = y - top;
    wire [4:0] index = {dy[4:3], dx[5:3]};
    wire [4:0] dot = 5'd6 * dy[2:0] + {2'd0, dx[2:0]};
    wire       in_slot = dy < 24 && dy[2:0] < 5 && dx < 56 && dx[2:0] < 6;

    assign row     = dy[4:3];
    assign box     = in_slot && alive[index];
    assign on      = box && art[{row, pose}][dot];
    assign burst   = fading != 0 && in_slot && index == victim && art[6][dot];
    assign cleared = count == 0 && fading == 0;

    // Bombs come by turns from a random column and from the one above the bee, and from its lowest invader.
    reg  [7:0] noise = 1;
    wire [2:0] above_bee = column_of(bee_x + 7'd3 - left[6:0]);
    wire [2:0] bomber = noise[7] ? above_bee : noise[2:0];
    wire [7:0] columns = alive[7:0] | alive[15:8] | alive[23:16];
    assign can_bomb = columns[bomber];
    assign muzzle_x = left[6:0] + {1'b0, bomber, 3'd3};
    assign muzzle_y = top + (alive[{2'd2, bomber}] ? 6'd21 : alive[{2'd1, bomber}] ? 6'd13 : 6'd5);
    assign prey_x   = left[6:0] + {1'b0, first_of(columns), leftward ? 3'd1 : 3'd4};

    function [2:0] column_of(input [6:0] offset);
        column_of = offset >= 56 ? 3'd7 : offset[5:3];
    endfunction

    function [2:0] first_of(input [7:0] bits);
        integer i;
        begin
            first_of = 0;
            for (i = 7; i >= 0; i = i - 1) if (bits[i]) first_of = i[2:0];
        end
    endfunction

    always @(posedge clk) if (step) begin
        if (new_wave) begin
            alive <= 32'h007F7F7F;
            {count, left, top} <= {5'd21, 8'd12, 6'd9};
            {leftward, at_wall, landed, timer, fading} <= 0;
        end else if (move) begin
            noise <= {noise[6:0], noise[7] ^ noise[5] ^ noise[4] ^ noise[3]};
            if (fading != 0) fading <= fading - 1;
            timer <= timer + 1;
            if (timer >= 2 && timer + {1'b0, wave} > count) begin
                {timer, at_wall, pose} <= {5'd0, 1'b0, !pose};
                if (at_wall) {top, leftward} <= {top + 6'd3, !leftward};
                else left <= leftward ? left - 1 : left + 1;
            end
        end else if (visible && box) begin
            if (hit) begin
                alive[index] <= 0;
                {count, victim, fading} <= {count - 5'd1, index, 4'd10};
            end
            if (x == (leftward ? 7'd1 : 7'd78)) at_wall <= 1;
            if (y >= 52) landed <= 1;
        end
    end
endmodule
