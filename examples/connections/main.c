// Connections from a slab allocator, with a small tree for each port and one of all deadlines.
// connections.c has the trees; this file plays some traffic while the clock wraps.
#include <stdio.h>

#include "connections.h"

static stack network;
static listener web = {.timeout = 300}, telemetry = {.timeout = 50};
static uint8_t ended[4];
static size_t count;

static peer host(uint8_t number) { return (peer){{10, 0, 0, number}, 49152}; }

static void report(peer from, uint32_t packets) {
    printf("10.0.0.%u timed out; packets: %u\n", from.address[3], (unsigned)packets);
    ended[count++ % sizeof ended] = from.address[3];
}

// Opens connections until memory runs out, and gives their number.
static unsigned flood(uint32_t now) {
    uint8_t opened = 0;
    while (stack_receive(&network, &web, host(100 + opened), now)) opened++;
    return opened;
}

int main(void) {
    static uint64_t memory[128];
    const uint32_t start = UINT32_MAX - 99;
    stack_add_memory(&network, memory, sizeof memory);

    // The same peer is a connection of its own at each port.
    stack_receive(&network, &web, host(1), start);
    stack_receive(&network, &telemetry, host(1), start);
    stack_receive(&network, &telemetry, host(2), start + 10);
    uint32_t packets = stack_receive(&network, &telemetry, host(1), start + 40);

    stack_expire(&network, start + 200, report);

    unsigned opened = flood(start + 200);
    stack_close(&network, &web);
    unsigned reopened = flood(start + 210);
    printf("The web port was flooded with %u connections, and with %u once it was closed\n", opened,
           reopened);

    stack_close(&network, &web);
    stack_expire(&network, start + 1000, report);
    bool in_order = count == 2 && ended[0] == 2 && ended[1] == 1;
    return packets == 2 && in_order && reopened == opened + 1 ? 0 : 1;
}
