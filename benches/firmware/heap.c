// A binary heap with cancellation. Each timer knows its place in the heap, and a program keeps the
// timers that it may cancel, so a removal makes no search.
#include <stddef.h>

#include "contenders.h"

static struct timer { uint32_t key, value, place; } timers[MOST_ENTRIES], *heap[MOST_ENTRIES];
static uint32_t length, made;

static void put_at(uint32_t place, struct timer *timer) {
    heap[place] = timer;
    timer->place = place;
}

static void sift_up(uint32_t place, struct timer *timer) {
    for (; place > 0 && timer->key < heap[(place - 1) / 2]->key; place = (place - 1) / 2)
        put_at(place, heap[(place - 1) / 2]);
    put_at(place, timer);
}

// The hole sinks to a leaf, and the last timer rises from there.
static uint32_t take(struct timer *timer) {
    uint32_t place = timer->place;
    struct timer *last = heap[--length];
    if (last == timer) return timer->value;
    for (uint32_t child; (child = 2 * place + 1) < length; place = child) {
        child += child + 1 < length && heap[child + 1]->key < heap[child]->key;
        put_at(place, heap[child]);
    }
    sift_up(place, last);
    return timer->value;
}

static void start(bool relaxed) {
    (void)relaxed;
    length = made = 0;
}

static bool insert(uint32_t key) {
    struct timer *timer = &timers[made++];
    timer->key = timer->value = key;
    sift_up(length++, timer);
    return true;
}

static bool cancel(uint32_t key) { return take(&timers[arrival_of_key]) == key; }
static uint32_t pop_first(void) { return take(heap[0]); }

const container binary_heap = {start, insert, NULL, cancel, pop_first};
