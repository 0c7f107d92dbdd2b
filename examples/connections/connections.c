#include "connections.h"

#include <assert.h>
#include <string.h>

// It is in two trees: its port's, and the stack's one of all deadlines.
typedef struct {
    pavl_hook in_port, in_deadlines;
    listener *port;
    peer from;
    uint32_t deadline, packets;
} connection;

static const peer *peer_of(const connection *it) { return &it->from; }

static int compare_peers(const peer *a, const peer *b) {
    int order = memcmp(a->address, b->address, sizeof a->address);
    return order ? order : (a->port > b->port) - (a->port < b->port);
}

static uint32_t deadline_of(const connection *it) { return it->deadline; }

// The clock wraps.
static int compare_ticks(uint32_t a, uint32_t b) { return pavl_compare_ticks32(&a, &b); }

PAVL_DEFINE_TREE_ON(by_peer, connection, in_port, const peer *, peer_of, compare_peers)
PAVL_DEFINE_TREE_ON(by_deadline, connection, in_deadlines, uint32_t, deadline_of, compare_ticks,
                    PAVL_EQUAL_KEYS)

void stack_add_memory(stack *self, void *memory, size_t bytes) {
    slab_add(&self->memory, memory, bytes, sizeof(connection));
}

uint32_t stack_receive(stack *self, listener *port, peer from, uint32_t now) {
    pavl_spot spot;
    connection *it = by_peer_seek(&port->connections, &from, &spot);
    if (it) {
        by_deadline_remove(&self->deadlines, it);
    } else {
        it = slab_take(&self->memory);
        if (!it) return 0;
        // This zeroes the hooks too.
        *it = (connection){.port = port, .from = from};
        by_peer_link(&port->connections, spot, it);
    }
    it->deadline = now + port->timeout;
    by_deadline_insert(&self->deadlines, it);
    return ++it->packets;
}

static void end(stack *self, connection *it) {
    assert(by_deadline_has(&self->deadlines, it));
    by_deadline_remove(&self->deadlines, it);
    by_peer_remove(&it->port->connections, it);
    slab_give(&self->memory, it);
}

void stack_expire(stack *self, uint32_t now, void (*report)(peer from, uint32_t packets)) {
    PAVL_FOREACH_RECORD(by_deadline, &self->deadlines, it) {
        if (compare_ticks(it->deadline, now) > 0) break;
        report(it->from, it->packets);
        end(self, it);
    }
}

void stack_close(stack *self, listener *port) {
    PAVL_FOREACH_RECORD(by_peer, &port->connections, it) end(self, it);
}
