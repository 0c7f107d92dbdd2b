// Seeded choices, and the lines of a transcript.
#include <stdio.h>
#include <string.h>

#include "pavl.h"

static const char *subject = "";
static uint64_t state;

static inline uint32_t below(uint32_t limit) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(state >> 33) % limit;
}

static inline void begin(const char *name) { subject = name, state = 1; }

// NULL in the rounds where `spoilt` is the number that this argument's spelling picks. Nothing is
// drawn here, since the order in which arguments are evaluated may change.
#define MOSTLY(pointer) (spoilt == (int)(sizeof #pointer + #pointer[1]) % 4 ? NULL : (pointer))

static inline void say(const char *call, long long result) {
    printf("%s, %s: %lld\n", subject, call, result);
}
#define SAY(call) say(#call, (long long)(call))

// The bytes of an output or of an entry, or "null".
static inline void show(const char *name, const void *bytes, size_t size) {
    printf("%s, %s: %s", subject, name, bytes ? "" : "null");
    for (size_t at = 0; bytes && at < size; at++) printf("%02x", ((const uint8_t *)bytes)[at]);
    printf("\n");
}
#define SHOW(object) show(#object, &(object), sizeof(object))

// Later releases may give the reserved fields a use.
#define SHOW_FIELDS(type, object) show(#object, &(object), offsetof(type, reserved))

// A stream, which fails at `limit`.
static struct {
    uint8_t bytes[1 << 15];
    size_t at, limit;
} tape;

static inline void rewind_tape(size_t limit) { tape.at = 0, tape.limit = limit; }

static inline bool write_tape(const void *bytes, size_t size, void *context) {
    if (context || tape.at + size > tape.limit) return false;
    memcpy(tape.bytes + tape.at, bytes, size), tape.at += size;
    return true;
}

static inline bool read_tape(void *bytes, size_t size, void *context) {
    if (context || tape.at + size > tape.limit) return false;
    memcpy(bytes, tape.bytes + tape.at, size), tape.at += size;
    return true;
}

// A snapshot holds the entries, the shape, the policy, the counters and the generator.
static inline void show_snapshot(const pavl_map *map) {
    rewind_tape(sizeof tape.bytes);
    SAY(pavl_map_check(map));
    SAY(pavl_map_save(map, write_tape, NULL));
    show("snapshot", tape.bytes, tape.at);
}

static inline pavl_policy some_policy(void) {
    pavl_policy policies[] = {pavl_policy_avl(),
                              pavl_policy_relaxed(),
                              pavl_policy_bst(),
                              pavl_policy_fixed(PAVL_PROBABILITY(0.3)),
                              {PAVL_PROBABILITY(0.1), 2, PAVL_PROBABILITY(0.9), 130},
                              pavl_policy_fixed(PAVL_PROBABILITY(2))};
    return policies[below(6)];
}
