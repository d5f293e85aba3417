// Room in an instance for the fields that its class's methods add without declaring them.
//
// A field that is expected by name has its slot from the start, so adding it is a plain store. But JSON lists
// added fields in the order of their slots. A program that writes JSON therefore expects only those that
// construction is certain to add first, and leaves spare slots, taken in turn, for the others.
#include "frontend/languages/cfgs/translate/translator.h"

// The fields that a class's methods add get inline slots, up to so many.
enum { EXPECTED_FIELD_LIMIT = 32 };

static bool has_place_for(const ClassInfo *class, const char *name) {
    for (const ClassInfo *ancestor = class; ancestor; ancestor = ancestor->base) {
        for (size_t i = 0; i < ancestor->expected_fields.count; i++) {
            if (strcmp(ancestor->expected_fields.items[i], name) == 0) {
                return true;
            }
        }
    }
    return cfgs_find_member(class, name, false);
}

static bool needs_place(const ClassInfo *class, const char *name) {
    return !starts_reserved(name) && !has_place_for(class, name);
}

static void expect(Translator *translator, ClassInfo *class, const char *name) {
    if (needs_place(class, name) && class->expected_fields.count < EXPECTED_FIELD_LIMIT) {
        VECTOR_PUSH(translator->arena, &class->expected_fields, name);
        class->slot_count++;
    }
}

// Whether the code could hand the instance to anything that adds a field.
static bool uses_instance(const Syntax *syntax, const void *class) {
    const MemberInfo *member =
        syntax->kind == SYNTAX_NAME ? cfgs_find_member(class, syntax_name(syntax), false) : NULL;
    return is_receiver(syntax) || (member && member->kind != CFGS_FIELD);
}

// The name in `this.name = value;`, if the statement does nothing else to the instance; otherwise null.
static const char *plainly_stored(const ClassInfo *class, const Syntax *statement) {
    if (statement->kind != SYNTAX_ASSIGNMENT || statement->token.kind != TOKEN_ASSIGN) {
        return NULL;
    }
    const Syntax *target = syntax_child(statement, 0);
    if (target->kind != SYNTAX_MEMBER || !is_name(syntax_child(target, 0), "this") ||
        syntax_any(syntax_child(statement, 1), uses_instance, class)) {
        return NULL;
    }
    const MemberInfo *member = cfgs_find_member(class, syntax_name(target), false);
    return member && member->kind != CFGS_FIELD ? NULL : syntax_name(target);
}

// Expects the fields that `init` begins by storing.
static void expect_first_stores(Translator *translator, ClassInfo *class) {
    const Syntax *body = syntax_child(class->init->syntax, 1);
    class->adds_unforeseen |= syntax_any(syntax_child(class->init->syntax, 0), uses_instance, class);
    for (size_t i = 0; i < body->children.count && !class->adds_unforeseen; i++) {
        const char *name = plainly_stored(class, body->children.items[i]);
        if (name) {
            expect(translator, class, name);
        }
        class->adds_unforeseen = !name || needs_place(class, name);
    }
}

void cfgs_expect_fields(Translator *translator, ClassInfo *class) {
    bool keeps_order = translator->survey.writes_json;
    if (keeps_order && class->init) {
        expect_first_stores(translator, class);
    }
    Table stored = cfgs_members_stored_in_this(translator, class->syntax);
    for (size_t i = 0; i < stored.entries.count; i++) {
        const char *name = stored.entries.items[i].key.bytes;
        if (!keeps_order) {
            expect(translator, class, name);
        } else if (needs_place(class, name) && class->spare_slots < EXPECTED_FIELD_LIMIT) {
            class->spare_slots++;
        }
    }
}
