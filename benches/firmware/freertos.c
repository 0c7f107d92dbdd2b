// FreeRTOS's own sorted list. It has no search, so lookups and removals walk it, as the plain
// list's do; a program that keeps each item removes it in constant time.
#include "FreeRTOS.h"
#include "contenders.h"
#include "list.h"

static List_t list;
static ListItem_t items[MOST_ENTRIES], *unused;

static void start(bool relaxed) { (void)relaxed, unused = items, vListInitialise(&list); }

static bool insert(uint32_t key) {
    listSET_LIST_ITEM_VALUE(unused, key);
    listSET_LIST_ITEM_OWNER(unused, (uintptr_t)key);
    vListInsert(&list, unused++);
    return true;
}

static ListItem_t *search(uint32_t key) {
    ListItem_t *item = listGET_HEAD_ENTRY(&list);
    while (listGET_LIST_ITEM_VALUE(item) < key) item = listGET_NEXT(item);
    return item;
}

static uint32_t value_of(ListItem_t *item) { return (uintptr_t)listGET_LIST_ITEM_OWNER(item); }
static uint32_t take(ListItem_t *item) { return uxListRemove(item), value_of(item); }

static bool get(uint32_t key) { return value_of(search(key)) == key; }
static bool remove_key(uint32_t key) { return take(search(key)) == key; }
static uint32_t pop_first(void) { return take(listGET_HEAD_ENTRY(&list)); }

const container freertos_list = {start, insert, get, remove_key, pop_first};
