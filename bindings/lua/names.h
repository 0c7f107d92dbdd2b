// A firmware links this module's files beside its own, so the functions that they share need names
// that cannot clash.
#ifndef NAMES_H
#define NAMES_H

#define before pavl_lua_before
#define begin_search pavl_lua_begin_search
#define carry_over pavl_lua_carry_over
#define check_any_key pavl_lua_check_any_key
#define check_bound pavl_lua_check_bound
#define check_box pavl_lua_check_box
#define check_field pavl_lua_check_field
#define check_names pavl_lua_check_names
#define check_policy pavl_lua_check_policy
#define check_type pavl_lua_check_type
#define check_whole pavl_lua_check_whole
#define compare_by_less pavl_lua_compare_by_less
#define compare_texts pavl_lua_compare_texts
#define end_search pavl_lua_end_search
#define export_texts pavl_lua_export_texts
#define field_for_texts pavl_lua_field_for_texts
#define find pavl_lua_find
#define grow_box pavl_lua_grow_box
#define has_texts pavl_lua_has_texts
#define import_texts pavl_lua_import_texts
#define keep_key pavl_lua_keep_key
#define load pavl_lua_load
#define must pavl_lua_must
#define name_key pavl_lua_name_key
#define open_box pavl_lua_open_box
#define open_searches pavl_lua_open_searches
#define option pavl_lua_option
#define prepare_boxes pavl_lua_prepare_boxes
#define push_box pavl_lua_push_box
#define push_entry pavl_lua_push_entry
#define push_field pavl_lua_push_field
#define push_option pavl_lua_push_option
#define range pavl_lua_range
#define recoded_size pavl_lua_recoded_size
#define release_entry pavl_lua_release_entry
#define remove_entry pavl_lua_remove_entry
#define remove_range pavl_lua_remove_range
#define resize_texts pavl_lua_resize_texts
#define room_for_texts pavl_lua_room_for_texts
#define save pavl_lua_save
#define seek pavl_lua_seek
#define shrink_box pavl_lua_shrink_box
#define size_option pavl_lua_size_option
#define snapshot_len pavl_lua_snapshot_len

#endif
