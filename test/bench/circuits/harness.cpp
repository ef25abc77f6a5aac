// Clocks a circuit in Verilator and only stores its pins. Prints the seconds that the clocks took.
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include "Vtop.h"

static volatile unsigned pins[1 << 12];

int main(int, char **argv) {
    Vtop top;
    const long clocks = atol(argv[1]);
    const auto start = std::chrono::steady_clock::now();
    for (long clock = 0; clock < clocks; clock++) {
        top.clk = 0;
        top.eval();
        top.clk = 1;
        top.eval();
        pins[clock & 0xfff] = top.rgb | top.hsync << 12 | top.vsync << 13;
    }
    printf("%f\n", std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
}
