// The rules: score, lives and waves, and whether the game is played by a person, by itself, or over.
module referee (
    input  wire        clk,
    input  wire        step,
    input  wire        frame,
    input  wire        pressed,       // any button
    input  wire        invader_hit,
    input  wire [1:0]  invader_row,
    input  wire        bee_hit,
    input  wire        cleared,       // no invader is left
    input  wire        landed,        // an invader has reached the bee
    output reg         demo = 1,
    output reg         over = 0,
    output wire        stunned,       // the pause after losing a life
    output reg         new_wave = 1,  // one step
    output reg  [1:0]  lives = 3,
    output reg  [3:0]  wave = 1,
    output reg  [15:0] score = 0,     // in tens, as four decimal digits
    output reg  [5:0]  frames = 0
);
    reg [7:0] pause = 0;  // frames
    reg [2:0] owed = 0;   // tens that are still to be counted
    assign stunned = pause != 0 && !over;

    function [15:0] plus_one(input [15:0] digits);
        if (digits[3:0] != 9)            plus_one = digits + 16'h0001;
        else if (digits[7:4] != 9)       plus_one = digits + 16'h0007;
        else if (digits[11:8] != 9)      plus_one = digits + 16'h0067;
        else if (digits[15:12] != 9)     plus_one = digits + 16'h0667;
        else                             plus_one = digits;
    endfunction

    // The fire button may still be down as the game ends, so it counts only after a second.
    wire start = pressed && (demo || (over && pause < 180));

    always @(posedge clk) if (step) begin
        new_wave <= 0;
        if (invader_hit) owed <= owed + 3'd3 - {1'b0, invader_row};
        if (bee_hit && pause == 0) {lives, pause} <= {lives - 2'd1, 8'd60};
        if (frame) begin
            frames <= frames + 1;
            if (pause != 0) pause <= pause - 1;
            if (owed != 0) {score, owed} <= {plus_one(score), owed - 3'd1};

            if (start || (over && pause == 0)) begin
                {demo, over, new_wave} <= {!start, 1'b0, 1'b1};
                {lives, wave, score, owed, pause} <= {2'd3, 4'd1, 16'd0, 3'd0, 8'd0};
            end else if (!over && pause == 0 && (lives == 0 || landed)) begin
                over <= 1;
                pause <= demo ? 1 : 240;
            end else if (cleared && !over) begin
                new_wave <= 1;
                if (wave != 9) wave <= wave + 1;
            end
        end
    end
endmodule
