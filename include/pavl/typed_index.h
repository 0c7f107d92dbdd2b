// The part of pavl_index.h that needs a program's types. index_steps.h has all the rest.
//
// As a map is, an index is made in two halves, its declaration and its functions, and `linkage`
// goes before each function that a program calls.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TYPED_INDEX_H
#define PAVL_TYPED_INDEX_H

#include "index_steps.h"
#include "typed_tree.h"

PAVL_NEVER_CALLED_("rank and select need the option PAVL_RANKED")
void pavl_needs_PAVL_RANKED_(void);

// A key is compared where it lies if the member has its type and its alignment. Otherwise it is
// copied first, which lets a record be packed, a member be volatile, and an array of char be a
// `const char *` key. The member's own __alignof__ would not do, since it overlooks the packing
// around an inner struct or an array.
#if PAVL_GNU_
#ifdef __cplusplus
extern "C++" {
template <class A, class B>
struct pavl_is_same_ {
    static const bool value = false;
};
template <class A>
struct pavl_is_same_<A, A> {
    static const bool value = true;
};
}
#define PAVL_SAME_TYPE_(a, b) (pavl_is_same_<const volatile a, const volatile b>::value)
#else
#define PAVL_SAME_TYPE_(a, b) __builtin_types_compatible_p(a, b)
#endif
#define PAVL_HAS_TYPE_(member, type) PAVL_SAME_TYPE_(__typeof__(member), type)
#define PAVL_SERVES_AS_(member, type)                                                              \
    (PAVL_HAS_TYPE_(member, type) || PAVL_KIND_(type) == pavl_pointer_kind_)
#define PAVL_LIES_AS_(record, member, offset, type)                                                \
    (PAVL_SAME_TYPE_(__typeof__(__typeof__((record)->member) *), __typeof__(const type *)) &&      \
     __extension__ __alignof__(*(record)) >= __alignof__(type) &&                                  \
     (offset) % __alignof__(type) == 0)
#else
#define PAVL_SERVES_AS_(member, type) true
#define PAVL_LIES_AS_(record, member, offset, type) false
#endif

#define PAVL_FIELD_(name, member) (PAVL_CAST_(name##_record_ *, PAVL_NULL_)->member)

// `access` is const, or nothing for an index whose summary writes to the records.
#define PAVL_DECLARE_INDEX_(linkage, access, has_summary, name, Record, K, member, N, flags, ...)  \
    typedef Record name##_record_;                                                                 \
    typedef access name##_record_ *name##_records_;                                                \
    PAVL_MEMBER_TYPE_(name, key, K)                                                                \
    PAVL_REQUIRE_(name, PAVL_SERVES_AS_(PAVL_FIELD_(name, member), name##_key_),                   \
                  key_must_have_the_type_of_the_member)                                            \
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
    PAVL_STEP_ const name##_key_ *name##_key_of_(const name##_record_ *record_,                    \
                                                 name##_key_ *room_) {                             \
        size_t offset_ = PAVL_BITS_(uintptr_t, &record_->member) - PAVL_BITS_(uintptr_t, record_); \
        if (PAVL_LIES_AS_(record_, member, offset_, name##_key_))                                  \
            return PAVL_CAST_(const name##_key_ *, pavl_past_(record_, offset_));                  \
        *room_ = record_->member;                                                                  \
        return room_;                                                                              \
    }                                                                                              \
    PAVL_INDEX_ACCESSORS_(name)                                                                    \
    linkage pavl_status name##_insert(name *, name##_records_, uint32_t);                          \
    linkage pavl_status name##_remove(name *, name##_records_, uint32_t);                          \
    linkage pavl_status name##_refresh(name *, name##_records_, uint32_t);                         \
    linkage uint32_t name##_find(const name *, const name##_record_ *, name##_key_);               \
    linkage uint32_t name##_floor(const name *, const name##_record_ *, name##_key_);              \
    linkage uint32_t name##_lower(const name *, const name##_record_ *, name##_key_);              \
    linkage uint32_t name##_ceiling(const name *, const name##_record_ *, name##_key_);            \
    linkage uint32_t name##_higher(const name *, const name##_record_ *, name##_key_);             \
    linkage uint32_t name##_range_(const name *, const name##_record_ *, name##_key_, name##_key_, \
                                   uint32_t *);                                                    \
    linkage pavl_status name##_check(const name *, const name##_record_ *);

// The functions that read no record.
#define PAVL_INDEX_ACCESSORS_(name)                                                                \
    PAVL_FUNCTION_ uint32_t name##_len(const name *self_) {                                        \
        return pavl_index_len_(self_, name##_rows_);                                               \
    }                                                                                              \
    PAVL_FUNCTION_ bool name##_has(const name *self_, uint32_t row_) {                             \
        return pavl_index_member_(self_, name##_rows_, row_) == PAVL_OK;                           \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_status name##_clear(name *self_) {                                         \
        if (!self_) return PAVL_INVALID_ARGUMENT;                                                  \
        pavl_zero_(self_, 0, sizeof *self_);                                                       \
        return PAVL_OK;                                                                            \
    }                                                                                              \
    PAVL_FUNCTION_ uint32_t name##_root(const name *self_) {                                       \
        return pavl_row_of_(name##_rows_, pavl_index_root_(self_, name##_rows_));                  \
    }                                                                                              \
    PAVL_INDEX_SIDE_(name, first, prev, left, false)                                               \
    PAVL_INDEX_SIDE_(name, last, next, right, true)                                                \
    PAVL_FUNCTION_ uint32_t name##_rank(const name *self_, uint32_t row_) {                        \
        if (!PAVL_WITH_(name, PAVL_RANKED)) pavl_needs_PAVL_RANKED_();                             \
        return pavl_index_rank_(self_, name##_rows_, row_);                                        \
    }                                                                                              \
    PAVL_FUNCTION_ uint32_t name##_select(const name *self_, uint32_t position_) {                 \
        if (!PAVL_WITH_(name, PAVL_RANKED)) pavl_needs_PAVL_RANKED_();                             \
        return pavl_index_select_(self_, name##_rows_, position_);                                 \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_status name##_shape(const name *self_, pavl_shape *shape_out_) {           \
        return pavl_index_shape_(self_, name##_rows_, shape_out_);                                 \
    }

#define PAVL_INDEX_SIDE_(name, end, step, child, is_right)                                         \
    PAVL_FUNCTION_ uint32_t name##_##end(const name *self_) {                                      \
        return pavl_index_end_(self_, name##_rows_, is_right);                                     \
    }                                                                                              \
    PAVL_FUNCTION_ uint32_t name##_##step(const name *self_, uint32_t row_) {                      \
        return pavl_index_step_(self_, name##_rows_, row_, is_right);                              \
    }                                                                                              \
    PAVL_FUNCTION_ uint32_t name##_##child(const name *self_, uint32_t row_) {                     \
        return pavl_index_child_(self_, name##_rows_, row_, is_right);                             \
    }

#define PAVL_NO_SUMMARY_(name)                                                                     \
    PAVL_REQUIRE_(name, !name##_summarised_, is_declared_WITH_a_summary_so_implement_it_WITH_one)  \
    PAVL_UPKEEP_(name, PAVL_NULL_)

#define PAVL_SUMMARY_(name, summarise)                                                             \
    PAVL_REQUIRE_(name, name##_summarised_, has_a_summary_so_use_PAVL_DECLARE_INDEX_WITH)          \
    PAVL_FUNCTION_ void name##_summarise_(void *first_, uint32_t top_, uint32_t left_,             \
                                          uint32_t right_) {                                       \
        name##_records_ records_ = PAVL_CAST_(name##_records_, first_);                            \
        summarise(&records_[top_], left_ == PAVL_NO_ROW ? PAVL_NULL_ : &records_[left_],           \
                  right_ == PAVL_NO_ROW ? PAVL_NULL_ : &records_[right_]);                         \
    }                                                                                              \
    PAVL_UPKEEP_(name, name##_summarise_)

#define PAVL_UPKEEP_(name, summarise)                                                              \
    PAVL_STEP_ pavl_upkeep_ name##_upkeep_(name##_records_ records_) {                             \
        pavl_upkeep_ upkeep_ = {PAVL_WITH_(name, PAVL_RANKED), summarise, PAVL_NULL_};             \
        if (name##_summarised_) upkeep_.records = records_;                                        \
        return upkeep_;                                                                            \
    }

#define PAVL_INDEX_FUNCTIONS_(linkage, name)                                                       \
    PAVL_INDEX_DESCENT_(name)                                                                      \
    PAVL_INDEX_UPDATES_(linkage, name)                                                             \
    PAVL_INDEX_SEARCHES_(linkage, name)                                                            \
    PAVL_INDEX_CHECK_(linkage, name)

#define PAVL_INDEX_DESCENT_(name)                                                                  \
    PAVL_STEP_ bool name##_is_nan_(const name##_key_ *key_) {                                      \
        return name##_floats_() && pavl_is_nan_(key_, sizeof *key_);                               \
    }                                                                                              \
    PAVL_STEP_ bool name##_meets_(const name##_key_ *key_, const void *record_, bool *after_) {    \
        name##_key_ room_;                                                                         \
        return name##_equal_(                                                                      \
            key_, name##_key_of_(PAVL_CAST_(const name##_record_ *, record_), &room_), after_);    \
    }                                                                                              \
    PAVL_STEP_ size_t name##_descend_(const name *self_, const name##_record_ *records_,           \
                                      const name##_key_ *key_, int tie_, size_t *place_) {         \
        uintptr_t base_ = pavl_records_base_(records_, sizeof *records_);                          \
        PAVL_DESCEND_ROWS_(self_, name##_rows_,                                                    \
                           name##_meets_(key_,                                                     \
                                         pavl_record_(base_, sizeof *records_, name##_rows_, at_), \
                                         &right_),                                                 \
                           tie_, *place_)                                                          \
    }

#define PAVL_INDEX_UPDATES_(linkage, name)                                                         \
    linkage pavl_status name##_insert(name *self_, name##_records_ records_, uint32_t row_) {      \
        pavl_status status_ = pavl_index_admits_(self_, name##_rows_, records_, row_);             \
        if (status_ != PAVL_OK) return status_;                                                    \
        name##_key_ room_;                                                                         \
        const void *record_ = pavl_record_in_row_(records_, sizeof *records_, name##_rows_, row_); \
        const name##_key_ *key_ =                                                                  \
            name##_key_of_(PAVL_CAST_(const name##_record_ *, record_), &room_);                   \
        if (name##_is_nan_(key_)) return PAVL_NAN_KEY;                                             \
        size_t place_;                                                                             \
        bool keeps_equal_ = PAVL_WITH_(name, PAVL_EQUAL_KEYS);                                     \
        if (name##_descend_(self_, records_, key_, keeps_equal_, &place_) && !keeps_equal_)        \
            return PAVL_KEY_EXISTS;                                                                \
        pavl_index_link_(self_, name##_rows_, name##_upkeep_(records_), row_, place_);             \
        return PAVL_OK;                                                                            \
    }                                                                                              \
    linkage pavl_status name##_remove(name *self_, name##_records_ records_, uint32_t row_) {      \
        return pavl_index_remove_(self_, name##_rows_, name##_upkeep_(records_), row_);            \
    }                                                                                              \
    linkage pavl_status name##_refresh(name *self_, name##_records_ records_, uint32_t row_) {     \
        return pavl_index_refresh_(self_, name##_rows_, name##_upkeep_(records_), row_);           \
    }

#define PAVL_INDEX_SEARCHES_(linkage, name)                                                        \
    linkage uint32_t name##_find(const name *self_, const name##_record_ *records_,                \
                                 name##_key_ key_) {                                               \
        size_t place_;                                                                             \
        int tie_ = PAVL_WITH_(name, PAVL_EQUAL_KEYS) ? -1 : 0;                                     \
        if (!records_ || name##_is_nan_(&key_)) return pavl_veiled_(PAVL_NO_ROW);                  \
        return pavl_row_of_(name##_rows_, name##_descend_(self_, records_, &key_, tie_, &place_)); \
    }                                                                                              \
    PAVL_NEAREST_ROW_(linkage, name, floor, 1, false)                                              \
    PAVL_NEAREST_ROW_(linkage, name, lower, -1, false)                                             \
    PAVL_NEAREST_ROW_(linkage, name, ceiling, -1, true)                                            \
    PAVL_NEAREST_ROW_(linkage, name, higher, 1, true)                                              \
    linkage uint32_t name##_range_(const name *self_, const name##_record_ *records_,              \
                                   name##_key_ low_, name##_key_ high_, uint32_t *end_out_) {      \
        uint32_t first_ = name##_ceiling(self_, records_, low_);                                   \
        bool has_any_;                                                                             \
        if (first_ == PAVL_NO_ROW || name##_is_nan_(&high_)) return PAVL_NO_ROW;                   \
        name##_meets_(&high_, &records_[first_], &has_any_);                                       \
        if (!has_any_) return PAVL_NO_ROW;                                                         \
        *end_out_ = name##_ceiling(self_, records_, high_);                                        \
        return first_;                                                                             \
    }

#define PAVL_NEAREST_ROW_(linkage, name, function, tie, on_right)                                  \
    linkage uint32_t name##_##function(const name *self_, const name##_record_ *records_,          \
                                       name##_key_ key_) {                                         \
        size_t place_;                                                                             \
        if (!records_ || name##_is_nan_(&key_)) return pavl_veiled_(PAVL_NO_ROW);                  \
        name##_descend_(self_, records_, &key_, tie, &place_);                                     \
        return pavl_index_beside_(self_, name##_rows_, place_, on_right);                          \
    }

// Each row is held against the first too, since ticks that wrap can ascend all the way round.
#define PAVL_INDEX_CHECK_(linkage, name)                                                           \
    PAVL_FUNCTION_ bool name##_follows_(const name##_key_ *key_, const name##_record_ *record_) {  \
        bool after_, equal_ = name##_meets_(key_, record_, &after_);                               \
        return after_ || (equal_ && PAVL_WITH_(name, PAVL_EQUAL_KEYS));                            \
    }                                                                                              \
    linkage pavl_status name##_check(const name *self_, const name##_record_ *records_) {          \
        pavl_status status_ =                                                                      \
            pavl_index_check_(self_, name##_rows_, PAVL_WITH_(name, PAVL_RANKED), records_);       \
        if (status_ != PAVL_OK) return status_;                                                    \
        for (uint32_t first_ = name##_first(self_), before_ = first_, row_ = first_;               \
             row_ != PAVL_NO_ROW; before_ = row_, row_ = name##_next(self_, row_)) {               \
            name##_key_ room_;                                                                     \
            const name##_key_ *key_ = name##_key_of_(&records_[row_], &room_);                     \
            if (name##_is_nan_(key_)) return PAVL_CORRUPT;                                         \
            if (row_ != first_ && !(name##_follows_(key_, &records_[before_]) &&                   \
                                    name##_follows_(key_, &records_[first_])))                     \
                return PAVL_CORRUPT;                                                               \
        }                                                                                          \
        return PAVL_OK;                                                                            \
    }

#define PAVL_DEFINE_INDEX_BY_(name, Record, K, member, N, compare, flags, ...)                     \
    PAVL_DECLARE_INDEX_(PAVL_FUNCTION_, const, 0, name, Record, K, member, N, flags, 0)            \
    PAVL_KEYS_BY_(name, compare) PAVL_NO_SUMMARY_(name) PAVL_INDEX_FUNCTIONS_(PAVL_FUNCTION_, name)

#define PAVL_DEFINE_INDEX_WITH_(name, Record, K, member, N, compare, summarise, flags, ...)        \
    PAVL_DECLARE_INDEX_(PAVL_FUNCTION_, , 1, name, Record, K, member, N, flags, 0)                 \
    PAVL_KEYS_BY_(name, compare)                                                                   \
    PAVL_SUMMARY_(name, summarise) PAVL_INDEX_FUNCTIONS_(PAVL_FUNCTION_, name)

#endif
