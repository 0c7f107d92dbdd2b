// A handler in RAM updates each kind of container, while the memory protection unit forbids every
// access to flash. in_ram.sh builds it with PAVL_CODE_SECTION, and without it to see it fault.
#include "../c/check.h"
#include "pavl_index.h"
#include "pavl_tree.h"

#define IN_RAM __attribute__((section(".ramfunc")))
#define REGISTER(address) (*(volatile uint32_t *)(address))
#define MPU_CONTROL REGISTER(0xe000ed94)
#define MPU_REGION_BASE REGISTER(0xe000ed9c)
#define MPU_REGION_ACCESS REGISTER(0xe000eda0)

enum { ROOM = 200, CALLS = 1000 };

typedef struct {
    uint32_t key;
    pavl_hook hook;
} record;

PAVL_DEFINE_MAP(avl, uint32_t, uint32_t, ROOM, PAVL_ALWAYS_AVL)
PAVL_DEFINE_MAP(dial, int64_t, uint32_t, ROOM)
PAVL_DEFINE_INDEX(by_key, record, uint32_t, key, ROOM, PAVL_RANKED)
PAVL_DEFINE_TREE(hooked, record, hook, uint32_t, key)

static avl always_avl;
static dial relaxed;
static by_key rows;
static pavl_tree tree;
static record records[ROOM];
static pavl_map *untyped;
static volatile uint32_t next_row, next_key, faults;

// It gives a row a new key, in every container.
IN_RAM static void update(uint32_t row, uint32_t key) {
    uint32_t old = records[row].key, value = ROOM;
    if (by_key_has(&rows, row)) {
        faults += by_key_find(&rows, records, old) != row;
        faults += by_key_remove(&rows, records, row) != PAVL_OK;
        faults += hooked_find(&tree, old) != &records[row];
        faults += hooked_remove(&tree, &records[row]) != PAVL_OK;
        faults += *avl_get(&always_avl, old) != row;
        faults += avl_remove(&always_avl, old, NULL) != PAVL_OK;
        faults += pavl_map_remove(untyped, &old, &value) != PAVL_OK || value != row;
        faults += dial_remove(&relaxed, old, &value) != PAVL_OK || value != row;
    }
    records[row].key = key;
    faults += by_key_insert(&rows, records, row) != PAVL_OK;
    faults += hooked_insert(&tree, &records[row]) != PAVL_OK;
    faults += avl_put(&always_avl, key, row) != PAVL_OK;
    faults += pavl_map_put(untyped, &key, &row) != PAVL_OK;
    faults += dial_put(&relaxed, key, row) != PAVL_OK;
    uint32_t second = by_key_next(&rows, by_key_first(&rows));
    pavl_handle entry = avl_next(&always_avl, avl_first(&always_avl));
    faults += second != (entry ? *avl_value(&always_avl, entry) : PAVL_NO_ROW);
    faults += hooked_next(hooked_first(&tree)) != (entry ? &records[second] : NULL);
}

// picolibc's name for the handler of a supervisor call.
IN_RAM void arm_svc_isr(void) {
    MPU_CONTROL = 5; // On, with the default map outside the region.
    __asm__ volatile("dsb; isb" : : : "memory");
    update(next_row, next_key);
    __asm__ volatile("" : : : "memory");
    MPU_CONTROL = 0;
    __asm__ volatile("dsb; isb" : : : "memory");
}

int main(void) {
    static uint64_t buffer[PAVL_MAP_BYTES(ROOM, 4, 4) / 8];
    pavl_config config = pavl_config_default();
    config.capacity = ROOM;
    config.value_size = 4;
    OK(pavl_map_init(buffer, sizeof buffer, &config, &untyped));

    MPU_REGION_BASE = 1u << 4;        // Region 0 starts at address 0.
    MPU_REGION_ACCESS = 21u << 1 | 1; // It has 4 MiB, and allows nothing.
    uint32_t state = XORSHIFT_START;
    for (uint32_t call = 0; call < CALLS; call++) {
        next_row = call % ROOM;
        next_key = xorshift(&state);
        __asm__ volatile("svc 0" : : : "memory");
    }
    CHECK(!faults && by_key_len(&rows) == ROOM && avl_len(&always_avl) == ROOM);
    return 0;
}
