// The calls that describe a tree: the model, the links and Graphviz.
#include "heap_map.h"
#include "tape.h"

static void the_model_gives_the_papers_figures(void) {
    double rotations;
    uint32_t p, height;
    pavl_policy avl = pavl_policy_avl();
    OK(pavl_model_rotations(PAVL_PROBABILITY(0.1), &rotations));
    CHECK(rotations > 0.333 && rotations < 0.335);
    OK(pavl_model_probability(rotations, &p));
    CHECK(p == PAVL_PROBABILITY(0.1));
    CHECK(pavl_model_worst_height(&avl, 1000000, &height) == PAVL_OK && height == 28);
    CHECK(pavl_model_rotations(PAVL_PROBABILITY(2), &rotations) == PAVL_BAD_POLICY);
    CHECK(pavl_model_probability(-1, &p) == PAVL_BAD_POLICY);
}

static const char *dot(const pavl_map *map, pavl_label_fn label) {
    static tape text;
    memset(&text, 0, sizeof text);
    OK(pavl_map_dot(map, label, tape_write, &text));
    return (const char *)text.bytes;
}

static const char *name_key_1(const void *key, const void *value, void *context) {
    (void)value, (void)context;
    return *(const int32_t *)key == 1 ? "\"one\xff" : NULL;
}

static void a_chain_shows_in_its_links_shape_and_picture(void) {
    pavl_config config = numbers(3);
    config.key_type = PAVL_KEY_I32;
    config.policy = pavl_policy_bst();
    pavl_map *map = heap_map(config);
    CHECK(!put(map, 1, 0) && !put(map, 0, 0) && !put(map, UINT32_MAX, 0));

    pavl_node root;
    pavl_shape shape;
    OK(pavl_map_node(map, pavl_map_root(map), &root));
    CHECK(root.left == 2 && !root.right && !root.parent && root.balance == -2);
    OK(pavl_map_shape(map, &shape));
    CHECK(shape.mean_depth == 1 && shape.sigma == 1 && shape.violating_fraction == 1.0 / 3);
    const char *text = dot(map, name_key_1);
    CHECK(strstr(text, "n1 [label=\"\\\"one\xef\xbf\xbd\", fillcolor=\"#f4a09a\", xlabel=\"-2\"]"));
    CHECK(strstr(text, "n3 [label=\"-1\"]"));

    bool more;
    CHECK(pavl_map_rebalance(map, 0, &more) == PAVL_OK && more);
    CHECK(pavl_map_rebalance(map, 100, &more) == PAVL_OK && !more && pavl_map_root(map) == 2);
    free(map);
}

static void wide_keys_show_in_decimal(void) {
    const int64_t keys[] = {INT64_MIN, 7, 1000000007, INT64_C(5000000000000000001)};
    pavl_config config = numbers(4);
    config.key_type = PAVL_KEY_I64;
    pavl_map *map = heap_map(config);
    OK(pavl_map_build(map, keys, keys, COUNT(keys)));
    const char *text = dot(map, NULL);
    const char *labels[] = {"\"-9223372036854775808\"", "\"7\"", "\"1000000007\"",
                            "\"5000000000000000001\""};
    for (size_t i = 0; i < COUNT(labels); i++) CHECK(strstr(text, labels[i]));
    free(map);
}

static void other_keys_show_in_hexadecimal(void) {
    const uint8_t key[4] = {0x09, 0xa0, 0xff, 0x00};
    pavl_config config = numbers(1);
    config.key_type = PAVL_KEY_BYTES;
    config.key_size = sizeof key;
    pavl_map *map = heap_map(config);
    OK(pavl_map_build(map, key, key, 1));
    const char *text = dot(map, NULL);
    CHECK(strstr(text, "  n1 [label=\"09a0ff00\"];\n}\n"));
    free(map);
}

int main(void) {
    RUN(the_model_gives_the_papers_figures);
    RUN(a_chain_shows_in_its_links_shape_and_picture);
    RUN(wide_keys_show_in_decimal);
    RUN(other_keys_show_in_hexadecimal);
    return 0;
}
