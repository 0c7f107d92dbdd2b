// Saves a map of settings again and again, and cuts the power at every write of every save.
#include <stdio.h>
#include <stdlib.h>

#include "banks.h"
#include "emulator.h"
#include "pavl_typed.h"

PAVL_DEFINE_MAP(settings, uint32_t, uint32_t, 64, PAVL_ALWAYS_AVL)

static settings live;
static banks store;

enum { VERSIONS = 5 };

static void expect(bool holds, const char *what) {
    if (holds) return;
    printf("Expected %s.\n", what);
    exit(1);
}

// Each version of the settings has 7 more keys than the one before, and other values. 0 has none.
static pavl_status save_version(uint32_t version) {
    for (uint32_t key = 0; key < 7 * version; key++)
        expect(settings_put(&live, key, key * version) == PAVL_OK, "room in the map");
    return banks_save(&store, settings_map(&live));
}

// Loses what is in RAM, loads the map, and returns its version.
static uint32_t restart(void) {
    nor_restore_power();
    memset(&live, 0, sizeof live);
    memset(&store, 0, sizeof store);
    pavl_status status = banks_load(&store, settings_map(&live));
    expect(status == PAVL_OK || status == PAVL_NOT_FOUND, "a map, or none on new flash");

    uint32_t version = settings_len(&live) / 7, key = 0;
    PAVL_FOREACH(settings, &live, at) {
        expect(*settings_key(&live, at) == key && *settings_value(&live, at) == key * version,
               "the entries of one version");
        key++;
    }
    expect(key == 7 * version, "every entry of that version");
    return version;
}

// Starts from the same flash for each write that the save makes, and returns their number.
static unsigned cut_every_write(uint32_t version, nor_tear tear, const nor_cells *before) {
    for (unsigned writes = 0;; writes++) {
        nor_contents = *before;
        expect(restart() == version - 1, "the old map before the save");
        nor_cut_power_after(writes, tear);
        bool finished = save_version(version) == PAVL_OK;
        uint32_t found = restart();
        expect(found == version || (found == version - 1 && !finished), "the old map or the new");
        if (finished) return writes;
        expect(save_version(version) == PAVL_OK && restart() == version, "the next save to work");
    }
}

int main(void) {
    static nor_cells before;
    memset(&nor_contents, 0xff, sizeof nor_contents);
    for (uint32_t version = 1; version <= VERSIONS; version++) {
        unsigned writes = 0;
        before = nor_contents;
        for (nor_tear tear = TEAR_NONE; tear < TEARS; tear++)
            writes = cut_every_write(version, tear, &before);
        printf("  a snapshot of %u bytes survives a cut at each of its %u writes\n",
               (unsigned)pavl_map_snapshot_bytes(settings_map(&live)), writes);
    }

    nor_contents.banks[store.current][200] ^= 1;
    expect(restart() == VERSIONS - 1, "the older map once the newer has decayed");
    nor_cut_power_after(1, TEAR_SOME);
    expect(save_version(VERSIONS) != PAVL_OK && restart() == VERSIONS - 1,
           "a save to spare the bank that is whole");
    return 0;
}
