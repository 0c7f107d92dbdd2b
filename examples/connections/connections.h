// The connections of a small network stack. A connection begins with its peer's first packet, and
// ends when the peer has been silent for too long.
//
// A head names no record's type, so this header can hold trees and still hide what a connection is.
#ifndef CONNECTIONS_H
#define CONNECTIONS_H

#include "pavl_tree.h"
#include "slab.h"

typedef struct {
    uint8_t address[4];
    uint16_t port;
} peer;

// All zeroes but for the timeout are a port with no connections.
typedef struct {
    uint32_t timeout;
    pavl_tree connections;
} listener;

// All zeroes are a stack with no memory.
typedef struct {
    slab memory;
    pavl_tree deadlines;
} stack;

// Lends it memory for connections, which all ports share. It may be given more at any time.
void stack_add_memory(stack *self, void *memory, size_t bytes);

// Notes a packet, and gives the number that its connection has had, or 0 if memory has run out.
uint32_t stack_receive(stack *self, listener *port, peer from, uint32_t now);

// Ends each connection whose deadline has come, the earliest first.
void stack_expire(stack *self, uint32_t now, void (*report)(peer from, uint32_t packets));

// Ends all of one port's connections.
void stack_close(stack *self, listener *port);

#endif
