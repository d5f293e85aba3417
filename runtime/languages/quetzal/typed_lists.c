#include "runtime/languages/quetzal/typed_lists.h"

#include "runtime/languages/quetzal/classes.h"
#include "runtime/languages/quetzal/conversions.h"
#include "runtime/languages/quetzal/history.h"

enum {
    CONVERSIONS_KEPT = 4,
    LEAST_KEPT = 32, // A shorter list is converted again.
};

typedef struct {
    int32_t code;
    Value class;
} ElementType;

// Those that lists have been checked against. A list's `checked_type` is an index here, or zero.
static ElementType checked_types[UINT8_MAX + 1];

// How many more doubts are worth settling. A check earns one for each element, so a list that is no longer
// passed about soon forgets its check, and is changed at full speed.
static uint32_t credit;

// The latest lists whose elements had to change. Both lists are marked, so neither changes again.
static struct {
    const List *original;
    ElementType type;
    List *converted;
} conversions[CONVERSIONS_KEPT];

static size_t conversion_count;

static bool are_same(ElementType left, ElementType right) {
    return left.code == right.code && left.class.as.pointer == right.class.as.pointer;
}

// A program with more types than the table has room for checks the others every time.
static void remember_check(List *list, ElementType type) {
    for (size_t number = 1; number <= UINT8_MAX; number++) {
        if (checked_types[number].code == QUETZAL_DYNAMIC) {
            checked_types[number] = type;
        }
        if (are_same(checked_types[number], type)) {
            list->shared |= QUETZAL_CHECKED;
            list->checked_type = (uint8_t)number;
            list->unchecked = 0;
            credit = credit > list->length ? credit : list->length;
            return;
        }
    }
}

static bool fits_by_tag(Tag tag, ElementType type) {
    return type.code < QUETZAL_OBJECT && (quetzal_kinds[type.code].tags >> tag) & 1;
}

static bool settle_doubt(List *list);

static inline bool is_known_to_fit(List *list, ElementType type) {
    if ((list->kind != LIST_MIXED && fits_by_tag((Tag)list->kind, type)) || type.code == QUETZAL_DYNAMIC) {
        return true;
    }
    if (are_same(checked_types[list->checked_type], type)) {
        return list->unchecked == 0 || settle_doubt(list);
    }
    return list->length == 0 && !quetzal_is_outdated(value_list(list));
}

// Takes constant time for each level of the type. False if it would have to look further.
static bool surely_fits(Value value, ElementType type) {
    if (value.tag == TAG_LIST && type.code >= QUETZAL_LIST_OF) {
        return is_known_to_fit(value.as.list, (ElementType){type.code - QUETZAL_LIST_OF, type.class});
    }
    if (value.tag == TAG_OBJECT && type.code == QUETZAL_OBJECT) {
        return quetzal_class_conforms(value.as.object->shape->class, type.class.as.class);
    }
    return value.tag == TAG_NIL || fits_by_tag(value.tag, type);
}

static bool settle_doubt(List *list) {
    uint32_t doubtful = list->unchecked - 1;
    bool fits = doubtful < list->length
                    ? surely_fits(list_get(list, doubtful), checked_types[list->checked_type])
                    : !quetzal_is_outdated(value_list(list));
    list->unchecked = fits ? 0 : list->unchecked;
    return fits;
}

void quetzal_move_doubt(List *list, uint32_t position) {
    if (list->unchecked != 0) {
        if (credit == 0 || !settle_doubt(list)) {
            quetzal_forget_check(list);
            return;
        }
        credit--;
    }
    list->unchecked = position + 1;
}

// Null if no element changes.
static List *converted_elements(const List *list, ElementType type) {
    List *converted = NULL;
    for (uint32_t i = 0; i < list->length; i++) {
        Value given = list_get(list, i);
        Value element = surely_fits(given, type) ? given : quetzal_convert(given, type.code, type.class);
        if (!converted && !value_same(element, given)) {
            converted = quetzal_share_elements(list_slice(list, 0, i), 0);
        }
        if (converted) {
            list_push(converted, quetzal_shared(element));
        }
    }
    return converted;
}

static void keep_conversion(List *original, ElementType type, List *converted) {
    size_t place = conversion_count++ % CONVERSIONS_KEPT;
    conversions[place].original = quetzal_shared(value_list(original)).as.list;
    conversions[place].type = type;
    conversions[place].converted = quetzal_shared(value_list(converted)).as.list;
}

static bool fits_but_for_doubt(const List *list, ElementType type) {
    if (!are_same(checked_types[list->checked_type], type) || list->unchecked - 1 >= list->length) {
        return false;
    }
    Value doubtful = list_get(list, list->unchecked - 1);
    return value_same(quetzal_convert(doubtful, type.code, type.class), doubtful);
}

__attribute__((noinline)) static List *convert_elements(List *list, ElementType type) {
    for (size_t i = 0; i < CONVERSIONS_KEPT; i++) {
        if (conversions[i].original == list && are_same(conversions[i].type, type)) {
            return conversions[i].converted;
        }
    }
    quetzal_restore(value_list(list));
    List *converted = fits_but_for_doubt(list, type) ? NULL : converted_elements(list, type);
    if (!converted) {
        remember_check(list, type);
        return list;
    }
    if (list->length >= LEAST_KEPT) {
        keep_conversion(list, type, converted);
    }
    return converted;
}

List *quetzal_convert_list(List *list, int32_t type, Value class) {
    ElementType element_type = {type - QUETZAL_LIST_OF, class};
    return is_known_to_fit(list, element_type) ? list : convert_elements(list, element_type);
}
