// See narrow_int.sh.
#include "pavl_typed.h"

PAVL_DEFINE_MAP_BY(timers, uint32_t, uint16_t, 20, pavl_compare_ticks32, PAVL_TICKETS)
PAVL_DEFINE_SET(levels, float, 200)

void wrong_answer(void);

__attribute__((flatten)) int main(void) {
    const uint32_t early = 1000, late = 41000, much_later = 1000 + 0x10000;
    const uint16_t before_wrap = 0xfff0, after_wrap = 5;
    bool right = pavl_compare_ticks32(&late, &early) > 0 &&
                 pavl_compare_ticks32(&early, &late) < 0 &&
                 pavl_compare_ticks32(&much_later, &early) > 0 &&
                 pavl_compare_ticks16(&after_wrap, &before_wrap) > 0 &&
                 pavl_compare_ticks16(&before_wrap, &after_wrap) < 0 &&
                 sizeof(levels) == PAVL_MAP_BYTES(200, 4, 0);
    if (!right) wrong_answer();
    return 0;
}
