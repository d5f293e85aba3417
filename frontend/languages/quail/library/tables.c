// All of Quail's built-ins, and what using each library tells of a program.
#include "frontend/languages/quail/library/library.h"

const BuiltinTable *const quail_library[] = {
    &quail_globals, &quail_object_methods, &quail_string_methods, &quail_list_methods, &quail_dict_methods,
    &quail_thread_methods,
    // Those of `lang/`.
    &quail_cli, &quail_line_methods, &quail_queue_methods, &quail_deque_methods, &quail_set_methods,
    &quail_bytes_methods, &quail_events, &quail_event_methods, &quail_manager_methods, &quail_fs, &quail_math,
    &quail_reflect, &quail_json, &quail_yaml, &quail_time, &quail_date_methods, &quail_window_methods,
    &quail_surface_methods, &quail_font_methods, &quail_keyboard_methods, NULL};

static const Library libraries[] = {
    {"lang/cli", ROUTINE(NO_THROW, Map *, quail_library_cli, void), .reads_text = true},
    {"lang/data", ROUTINE(NO_THROW, Map *, quail_library_data, void), .has_hooks = true,
     .quick_tables = {&quail_line_methods, &quail_queue_methods, &quail_deque_methods, &quail_set_methods}},
    {"lang/event", ROUTINE(NO_THROW, Map *, quail_library_event, void)},
    {"lang/fs", ROUTINE(NO_THROW, Map *, quail_library_fs, void), .reads_text = true, .writes_files = true,
     .quick_tables = {&quail_fs}},
    {"lang/math", ROUTINE(NO_THROW, Map *, quail_library_math, void), .quick_tables = {&quail_math}},
    {"lang/qml", ROUTINE(NO_THROW, Map *, quail_library_qml, void)},
    {"lang/reflect", ROUTINE(NO_THROW, Map *, quail_library_reflect, void), .redirects_functions = true},
    {"lang/storage", ROUTINE(NO_THROW, Map *, quail_library_storage, void), .reads_text = true},
    {"lang/time", ROUTINE(NO_THROW, Map *, quail_library_time, void), .has_hooks = true},
};

const Library *quail_find_library(const char *path) {
    for (size_t i = 0; i < sizeof libraries / sizeof *libraries; i++) {
        if (strcmp(libraries[i].path, path) == 0) {
            return &libraries[i];
        }
    }
    return NULL;
}
