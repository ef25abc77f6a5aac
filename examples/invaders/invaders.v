// Bee Invaders. There is no frame buffer: as the beam crosses each cell of an 80x60 grid, every part says
// whether it is there, and two parts in one cell have collided. Things move once a frame, in blanking.
// One clock drives everything, and `step` enables it once a cell.
module invaders (
    input  wire       clk_100m,
    input  wire       btnL, btnR, btnC,  // left, right, fire
    output reg        vga_hsync = 1,
    output reg        vga_vsync = 1,
    output reg  [3:0] vga_r = 0,
    output reg  [3:0] vga_g = 0,
    output reg  [3:0] vga_b = 0
);
    // Entries of the Bee Invaders palette, by their top four bits.
    localparam [11:0] BLACK = 12'h000, WHITE = 12'hFFF, YELLOW = 12'hFF0, AMBER = 12'hFB1, ORANGE = 12'hF81,
                      BROWN = 12'h841, PINK = 12'hF58, MAGENTA = 12'hF2F, GREEN = 12'h1E2, GRASS = 12'h392,
                      CYAN = 12'h7EF;

    wire clk = clk_100m;

    // Two registers bring the buttons into the clock's domain. They are read once a frame, so bounce is harmless.
    reg [2:0] raw = 0, buttons = 0;
    always @(posedge clk) {buttons, raw} <= {raw, btnL, btnR, btnC};

    wire [6:0] x;
    wire [5:0] y;
    wire       step, visible, hsync, vsync, frame;
    raster raster (.clk(clk), .step(step), .frame(frame), .x(x), .y(y), .visible(visible), .hsync(hsync), .vsync(vsync));

    wire invader_on, invader_box, burst_on, bee_on, bee_wing, bee_stripe, shot_on, bomb_on, hive_on, text_on, banner;
    wire invader_hit = visible && shot_on && invader_box;
    wire bee_hit     = visible && bee_on && bomb_on;
    wire hive_hit    = visible && hive_on && (shot_on || bomb_on || invader_box);

    wire        demo, over, stunned, new_wave, cleared, landed, can_bomb;
    wire [1:0]  invader_row, lives;
    wire [3:0]  wave;
    wire [5:0]  frames, muzzle_y;
    wire [6:0]  bee_x, muzzle_x, prey_x;
    wire [15:0] score;
    wire        move = frame && !over && !stunned;

    referee referee (
        .clk(clk), .step(step), .frame(frame), .pressed(|buttons), .invader_hit(invader_hit), .invader_row(invader_row),
        .bee_hit(bee_hit), .cleared(cleared), .landed(landed), .demo(demo), .over(over), .stunned(stunned),
        .new_wave(new_wave), .lives(lives), .wave(wave), .score(score), .frames(frames));

    fleet fleet (
        .clk(clk), .step(step), .new_wave(new_wave), .move(move), .wave(wave), .visible(visible), .x(x), .y(y), .hit(invader_hit),
        .bee_x(bee_x), .on(invader_on), .box(invader_box), .burst(burst_on), .row(invader_row), .cleared(cleared),
        .landed(landed), .can_bomb(can_bomb), .muzzle_x(muzzle_x), .muzzle_y(muzzle_y), .prey_x(prey_x));

    // In the demo the bee flies under an invader and keeps firing.
    wire [2:0] controls = demo ? {prey_x < bee_x + 7'd3, prey_x > bee_x + 7'd3, 1'b1} : buttons;
    bee bee (
        .clk(clk), .step(step), .new_wave(new_wave), .move(move), .halt(over || stunned), .flap(frames[2]), .left(controls[2]),
        .right(controls[1]), .fire(controls[0]), .x(x), .y(y), .shot_spent(invader_hit || (hive_hit && shot_on)),
        .on(bee_on), .wing(bee_wing), .stripe(bee_stripe), .shot_on(shot_on), .bee_x(bee_x));

    bombs bombs (
        .clk(clk), .step(step), .clear(new_wave || over || stunned), .move(move), .can_drop(can_bomb), .muzzle_x(muzzle_x),
        .muzzle_y(muzzle_y), .x(x), .y(y), .stopped(hive_hit), .on(bomb_on));

    hives hives (.clk(clk), .step(step), .rebuild(new_wave), .x(x), .y(y), .hit(hive_hit), .on(hive_on));

    text text (
        .x(x), .y(y), .score(score), .wave(wave), .lives(lives), .invite(demo && frames < 48), .over(over && !demo),
        .on(text_on), .banner(banner));

    reg [11:0] colour;
    always @*
        if (!visible)        colour = BLACK;
        else if (banner)     colour = !text_on ? BLACK : over ? PINK : WHITE;
        else if (text_on)    colour = x < 40 ? WHITE : x < 56 ? CYAN : YELLOW;
        else if (bee_on)     colour = stunned && frames[3] ? PINK : bee_wing ? CYAN : bee_stripe ? BROWN : YELLOW;
        else if (shot_on)    colour = WHITE;
        else if (bomb_on)    colour = PINK;
        else if (burst_on)   colour = YELLOW;
        else if (invader_on) colour = invader_row == 0 ? MAGENTA : invader_row == 1 ? CYAN : GREEN;
        else if (hive_on)    colour = y[0] ? ORANGE : AMBER;
        else if (y == 59)    colour = GRASS;
        else                 colour = BLACK;

    // The syncs go through the same register as the colour, so the two stay in step.
    always @(posedge clk) if (step) {vga_hsync, vga_vsync, vga_r, vga_g, vga_b} <= {hsync, vsync, colour};
endmodule
