// What the macros of pavl_index.h define: an index's types, and one-line calls of index_steps.h.
//
// As a map is, an index is made in two halves, its declaration and its functions.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TYPED_INDEX_H
#define PAVL_TYPED_INDEX_H

#include "index_steps.h"
#include "record_keys.h"

PAVL_NEVER_CALLED_("rank and select need the option PAVL_RANKED")
void pavl_needs_PAVL_RANKED_(void);

// `access` is const, or nothing for an index whose summary writes to the records.
#define PAVL_INDEX_TYPES_(access, has_summary, name, Record, K, N, flags, ...)                     \
    typedef Record name##_record_;                                                                 \
    typedef access name##_record_ *name##_records_;                                                \
    PAVL_MEMBER_TYPE_(name, key, K)                                                                \
    PAVL_REQUIRE_(name, PAVL_ROWS_FIT_(N), rows_must_be_from_1_to_536870911_and_fit_memory)        \
    PAVL_REQUIRE_(name, !PAVL_HAS_(flags, ~(PAVL_EQUAL_KEYS | PAVL_RANKED | PAVL_ALWAYS_AVL)),     \
                  options_must_be_of_EQUAL_KEYS_and_RANKED)                                        \
    enum { name##_rows_ = (N), name##_options_ = (flags), name##_summarised_ = has_summary };      \
    typedef struct name {                                                                          \
        union {                                                                                    \
            PAVL_INDEX_MEMBERS_(N, flags)                                                          \
        } links_;                                                                                  \
    } name;                                                                                        \
    PAVL_MEASURE_(name)                                                                            \
    PAVL_REQUIRE_(name, PAVL_ALIGNOF_(name) >= PAVL_ROW_WIDTH_(N) || sizeof(void *) < 4,           \
                  index_must_not_be_packed)                                                        \
    PAVL_INDEX_ACCESSORS_(name, name##_rows_)

// The functions that read no record.
#define PAVL_INDEX_ACCESSORS_(name, rows)                                                          \
    PAVL_PRIVATE_(uint32_t, name##_len, (const name *self_), pavl_index_len_(self_, rows))         \
    PAVL_PRIVATE_(bool, name##_has, (const name *self_, uint32_t row_),                            \
                  pavl_index_member_(self_, rows, row_) == PAVL_OK)                                \
    PAVL_PRIVATE_(pavl_status, name##_clear, (name * self_),                                       \
                  pavl_index_clear_(self_, sizeof *self_))                                         \
    PAVL_PRIVATE_(uint32_t, name##_root, (const name *self_),                                      \
                  pavl_row_of_(rows, pavl_index_root_(self_, rows)))                               \
    PAVL_INDEX_SIDE_(name, rows, first, prev, left, false)                                         \
    PAVL_INDEX_SIDE_(name, rows, last, next, right, true)                                          \
    PAVL_FUNCTION_ uint32_t name##_rank(const name *self_, uint32_t row_) {                        \
        if (!PAVL_WITH_(name, PAVL_RANKED)) pavl_needs_PAVL_RANKED_();                             \
        return pavl_index_rank_(self_, rows, PAVL_INDEX_ENGINE_(rank, rows), row_);                \
    }                                                                                              \
    PAVL_FUNCTION_ uint32_t name##_select(const name *self_, uint32_t position_) {                 \
        if (!PAVL_WITH_(name, PAVL_RANKED)) pavl_needs_PAVL_RANKED_();                             \
        return pavl_index_select_(self_, rows, PAVL_INDEX_ENGINE_(select, rows), position_);       \
    }                                                                                              \
    PAVL_PRIVATE_(pavl_status, name##_shape, (const name *self_, pavl_shape *out_),                \
                  self_ ? PAVL_INDEX_ENGINE_(shape, rows)(self_, pavl_parents_(self_, rows), out_) \
                        : PAVL_INVALID_ARGUMENT)

#define PAVL_INDEX_SIDE_(name, rows, end, onwards, child, is_right)                                \
    PAVL_PRIVATE_(uint32_t, name##_##end, (const name *self_),                                     \
                  pavl_index_end_(self_, rows, is_right))                                          \
    PAVL_PRIVATE_(uint32_t, name##_##onwards, (const name *self_, uint32_t row_),                  \
                  pavl_index_step_(self_, rows, PAVL_INDEX_ENGINE_(step, rows), row_, is_right))   \
    PAVL_PRIVATE_(uint32_t, name##_##child, (const name *self_, uint32_t row_),                    \
                  pavl_index_child_(self_, rows, row_, is_right))

#define PAVL_NO_SUMMARY_(name, float_size)                                                         \
    PAVL_REQUIRE_(name, !name##_summarised_, is_declared_WITH_a_summary_so_implement_it_WITH_one)  \
    PAVL_DESCRIBE_INDEX_(name, float_size, PAVL_NULL_)

#define PAVL_SUMMARY_(name, summarise)                                                             \
    PAVL_REQUIRE_(name, name##_summarised_, has_a_summary_so_use_PAVL_DECLARE_INDEX_WITH)          \
    PAVL_FUNCTION_ void name##_summarise_(void *first_, uint32_t top_, uint32_t left_,             \
                                          uint32_t right_) {                                       \
        name##_records_ records_ = PAVL_CAST_(name##_records_, first_);                            \
        summarise(&records_[top_], left_ == PAVL_NO_ROW ? PAVL_NULL_ : &records_[left_],           \
                  right_ == PAVL_NO_ROW ? PAVL_NULL_ : &records_[right_]);                         \
    }                                                                                              \
    PAVL_DESCRIBE_INDEX_(name, 0, name##_summarise_)

// What the steps know of the index, and the two steps that start from the key of a record.
#define PAVL_DESCRIBE_INDEX_(name, float_size, summarise)                                          \
    PAVL_CALLBACK_ bool name##_meets_(const void *key_, const void *stored_, bool *after_) {       \
        const name##_record_ *record_ = PAVL_CAST_(const name##_record_ *, stored_);               \
        return name##_equal_(key_, PAVL_KEY_OF_(name), after_);                                    \
    }                                                                                              \
    PAVL_STEP_ const pavl_index_kind_ *pavl_kind_of_##name##_(void) {                              \
        PAVL_CONSTANT_ pavl_index_kind_ kind_ =                                                    \
            PAVL_INDEX_KIND_(name##_rows_, name##_options_, sizeof(name##_record_), float_size,    \
                             name##_meets_, name##_summarised_, summarise);                        \
        return &kind_;                                                                             \
    }                                                                                              \
    PAVL_STEP_ pavl_status pavl_insert_of_##name##_(name *self_, name##_records_ records_,         \
                                                    uint32_t row_) {                               \
        pavl_status status_ = pavl_index_admits_(self_, name##_rows_, records_, row_);             \
        if (status_ != PAVL_OK) return status_;                                                    \
        const pavl_index_kind_ *kind_ = pavl_kind_of_##name##_();                                  \
        const name##_record_ *record_ =                                                            \
            PAVL_CAST_(const name##_record_ *, pavl_record_in_row_(kind_, records_, row_));        \
        return pavl_index_insert_(self_, kind_, records_, row_, PAVL_KEY_OF_(name));               \
    }                                                                                              \
    PAVL_FUNCTION_ bool name##_follows_(const void *stored_, const void *before_,                  \
                                        const void *first_) {                                      \
        const name##_record_ *record_ = PAVL_CAST_(const name##_record_ *, stored_);               \
        return PAVL_RELAYED_(                                                                      \
            pavl_index_follows_(pavl_kind_of_##name##_(), PAVL_KEY_OF_(name), before_, first_));   \
    }

// The calls, each as call(result, function, parameters, expression).
// clang-format off
#define PAVL_INDEX_CALLS_(call, name, Record, K, kind)                                             \
    call(pavl_status, name##_insert, (name *self_, name##_records_ records_, uint32_t row_),       \
         pavl_insert_of_##name##_(self_, records_, row_))                                          \
    call(pavl_status, name##_remove, (name *self_, name##_records_ records_, uint32_t row_),       \
         pavl_index_remove_(self_, kind, records_, row_))                                          \
    call(pavl_status, name##_refresh, (name *self_, name##_records_ records_, uint32_t row_),      \
         pavl_index_refresh_(self_, kind, PAVL_INDEX_ENGINE_(refresh, name##_rows_), records_,     \
                             row_))                                                                \
    call(uint32_t, name##_find, (const name *self_, const Record *records_, K key_),               \
         pavl_index_find_(self_, kind, records_, &key_))                                           \
    call(uint32_t, name##_floor, (const name *self_, const Record *records_, K key_),              \
         pavl_index_nearest_(self_, kind, records_, &key_, pavl_tie_right_, false))                \
    call(uint32_t, name##_lower, (const name *self_, const Record *records_, K key_),              \
         pavl_index_nearest_(self_, kind, records_, &key_, pavl_tie_left_, false))                 \
    call(uint32_t, name##_ceiling, (const name *self_, const Record *records_, K key_),            \
         pavl_index_nearest_(self_, kind, records_, &key_, pavl_tie_left_, true))                  \
    call(uint32_t, name##_higher, (const name *self_, const Record *records_, K key_),             \
         pavl_index_nearest_(self_, kind, records_, &key_, pavl_tie_right_, true))                 \
    call(uint32_t, name##_range_,                                                                  \
         (const name *self_, const Record *records_, K low_, K high_, uint32_t *end_out_),         \
         (*end_out_ = name##_ceiling(self_, records_, high_),                                      \
          pavl_index_before_(kind, records_, name##_ceiling(self_, records_, low_), &high_)))      \
    call(pavl_status, name##_check, (const name *self_, const Record *records_),                   \
         pavl_index_check_(self_, kind, PAVL_INDEX_ENGINE_(check, name##_rows_), name##_follows_,  \
                           records_))
// clang-format on

#define PAVL_EACH_INDEX_CALL_(call, name)                                                          \
    PAVL_INDEX_CALLS_(call, name, name##_record_, name##_key_, pavl_kind_of_##name##_())

#define PAVL_DEFINE_INDEX_BY_(name, Record, K, member, N, compare, ...)                            \
    PAVL_INDEX_TYPES_(const, 0, name, Record, K, N, __VA_ARGS__)                                   \
    PAVL_MEMBER_KEY_(name, member, true)                                                           \
    PAVL_KEYS_BY_(name, compare)                                                                   \
    PAVL_NO_SUMMARY_(name, 0) PAVL_EACH_INDEX_CALL_(PAVL_PRIVATE_, name)

#define PAVL_DEFINE_INDEX_ON_(name, Record, K, key_of, N, compare, ...)                            \
    PAVL_INDEX_TYPES_(const, 0, name, Record, K, N, __VA_ARGS__)                                   \
    PAVL_COMPUTED_KEY_(name, key_of)                                                               \
    PAVL_KEYS_ON_(name, compare)                                                                   \
    PAVL_NO_SUMMARY_(name, 0) PAVL_EACH_INDEX_CALL_(PAVL_PRIVATE_, name)

#define PAVL_DEFINE_INDEX_WITH_(name, Record, K, member, N, compare, summarise, ...)               \
    PAVL_INDEX_TYPES_(, 1, name, Record, K, N, __VA_ARGS__)                                        \
    PAVL_MEMBER_KEY_(name, member, true)                                                           \
    PAVL_KEYS_BY_(name, compare)                                                                   \
    PAVL_SUMMARY_(name, summarise) PAVL_EACH_INDEX_CALL_(PAVL_PRIVATE_, name)

#endif
