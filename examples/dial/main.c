// Indexes the same keys under five policies and prints what each cost. This is `make run`.
#include <stdio.h>
#include <stdlib.h>

#include "keys.h"

// Sorted keys make a chain at p = 0, and finishing a long one would take hours.
enum { TALLEST = 5000 };

static void must(pavl_status status) {
    if (status == PAVL_OK) return;
    fprintf(stderr, "dial: %s\n", pavl_status_str(status));
    exit(1);
}

// Prints a row of the table, and returns the number of entries.
static uint32_t index_keys(const key_list *list, const char *name, pavl_policy policy) {
    pavl_config config = list->config;
    config.policy = policy;
    size_t size = pavl_map_bytes(&config);
    pavl_map *map;
    must(pavl_map_init(malloc(size), size, &config, &map));

    pavl_counters counters = {0};
    uint32_t done = 0;
    for (; done < config.capacity && counters.height <= TALLEST; done++) {
        must(pavl_map_put(map, &list->keys[done], NULL));
        must(pavl_map_counters(map, &counters));
    }
    pavl_shape shape;
    must(pavl_map_shape(map, &shape));
    must(pavl_map_check(map));
    free(map);

    if (done < config.capacity)
        printf("%-9s stopped after %u keys: the tree is a chain over %d high\n", name,
               (unsigned)done, TALLEST);
    else
        printf("%-9s %13.3f %14.2f %7u %11.2f %9.1f%% %11.2f\n", name,
               (double)counters.rotations / shape.len, (double)counters.imbalances / shape.len,
               (unsigned)shape.height, shape.mean_depth, 100 * shape.violating_fraction,
               shape.sigma);
    return shape.len;
}

int main(int argc, char **argv) {
    if (argc > 4) {
        fputs("usage: dial [FILE [number|text [HEADINGS]]], where FILE has one key per line\n",
              stderr);
        return 2;
    }
    const char *path = argc > 1 ? argv[1] : "", *as = argc > 2 ? argv[2] : "",
               *headings = argc > 3 ? argv[3] : "";
    if (!*path && (*as || *headings)) puts("AS and HEADINGS change nothing without KEYS=file.");
    key_list list = *path ? read_keys(path, as, headings) : random_keys(100000);
    puts("policy    rotations/key imbalances/key  height  mean depth  violating       sigma");
    index_keys(&list, "BST", pavl_policy_bst());
    index_keys(&list, "p = 0.01", pavl_policy_fixed(PAVL_PROBABILITY(0.01)));
    index_keys(&list, "p = 0.1", pavl_policy_fixed(PAVL_PROBABILITY(0.1)));
    index_keys(&list, "RELAXED", pavl_policy_relaxed());
    uint32_t distinct = index_keys(&list, "AVL", pavl_policy_avl());
    printf("\n%u keys as %s, %u distinct.\n", (unsigned)list.config.capacity, list.kind,
           (unsigned)distinct);
    free(list.keys);
    free(list.contents);
    return 0;
}
