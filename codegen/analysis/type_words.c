#include "codegen/analysis/type_words.h"

#include "runtime/values/tag_names.h"

#include <inttypes.h>

static const char *list_tags(Arena *arena, Tags tags) {
    const char *words = tag_names[tags_first(tags)];
    for (tags &= tags - 1; tags; tags &= tags - 1) {
        words = arena_format(arena, "%s | %s", words, tag_names[tags_first(tags)]);
    }
    return words;
}

const char *tags_in_words(Arena *arena, Tags tags) {
    if (tags == 0) {
        return "never";
    }
    Tags missing = T_ANY & ~tags;
    if (missing == 0) {
        return "any";
    }
    return __builtin_popcount(missing) < __builtin_popcount(tags)
               ? arena_format(arena, "any but %s", list_tags(arena, missing))
               : list_tags(arena, tags);
}

// Takes from `*tags` those that the word for their first one covers. A word for objects is one class's.
static const char *take_own_word(const Language *language, Tags *tags) {
    Tags first = 1U << tags_first(*tags);
    BuiltinType widest = {tag_names[tags_first(*tags)]};
    for (const BuiltinTable *const *table = language->library; *table && !(first & (T_OBJECT | T_NATIVE));
         table++) {
        for (const BuiltinType *type = (*table)->rules->types; type->word; type++) {
            if ((type->tags & first) && (type->tags & ~*tags) == 0 && type->tags > widest.tags) {
                widest = *type;
            }
        }
    }
    *tags &= ~(first | widest.tags);
    return widest.word;
}

bool tags_say_nothing(Tags tags) {
    const Tags unrelated = T_BOOL | T_TEXT | T_LIST | T_OBJECT;
    return tags == 0 || (tags & unrelated) == unrelated;
}

const char *inferred_tags_in_words(Arena *arena, Tags tags) {
    const Tags numbers = (T_INTEGRAL & ~T_BOOL) | T_REAL | T_BIGINT | T_DECIMAL;
    bool is_vague = (tags & numbers) && tags_say_nothing(tags);
    return tags_in_words(arena, is_vague ? tags | numbers | T_THROWN : tags);
}

const char *tags_in_own_words(Arena *arena, const Language *language, Tags tags) {
    if (tags_say_nothing(tags)) {
        return "any";
    }
    const char *words = "";
    for (Tags values = tags & ~T_NIL; tags; tags &= values | T_NIL) {
        const char *word = take_own_word(language, values ? &values : &tags);
        words = arena_format(arena, "%s%s%s", words, *words ? " | " : "", word);
    }
    return words;
}

static const char *constant_in_words(Arena *arena, Type type) {
    if (type.tags == T_BOOL) {
        return type.constant.integer ? "true" : "false";
    }
    return type.tags & T_REAL ? arena_format(arena, "%.15g", type.constant.real)
                              : arena_format(arena, "%" PRId64, type.constant.integer);
}

const char *type_in_words(Arena *arena, Type type) {
    const char *tags = inferred_tags_in_words(arena, type.tags);
    if (type.is_constant && (type.tags & (T_INTEGRAL | T_REAL))) {
        return arena_format(arena, "%s = %s", tags, constant_in_words(arena, type));
    }
    if (type.tags == T_FUNCTION && type_procedure(type)) {
        return arena_format(arena, "function %s", type_procedure(type)->name);
    }
    return type_is_whole(type) ? "whole float" : tags;
}

const char *instance_in_words(Arena *arena, const Instance *instance) {
    const Procedure *procedure = instance->procedure;
    const char *parameters = "";
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        const char *name = procedure->parameters.items[i]->name;
        parameters = arena_format(arena, "%s%s%s%s%s", parameters, i > 0 ? ", " : "", name, *name ? ": " : "",
                                  type_in_words(arena, instance->parameters[i]));
    }
    return arena_format(arena, "%s(%s): %s", procedure->name, parameters,
                        type_in_words(arena, instance->result));
}
