// A call of a plain getter counts as a read of its attribute, and one of a plain setter as an assignment. So
// a container moves out and back through them, as it would if the attribute were named:
//
//     lista var l = caja.obtener()   // As `caja.datos`.
//     l[0] = 1
//     caja.poner(l)                  // As `caja.datos = l`.
#include "frontend/languages/quetzal/translate/translator.h"

#include <string.h>

static const Syntax *first_statement(const Callable *method) {
    const Syntax *body = syntax_child(method->syntax, 2);
    return body && body->children.count > 0 ? syntax_child(body, 0) : NULL;
}

// Null unless `member`, in the method, is `ambiente.NAME` and holds a container of this type. Attributes of
// one name share a slot, but a static one does not: then two methods may mean different places by that name.
static const Feature *own_attribute(Translator *translator, const Callable *method, const Syntax *member,
                                    const Type *type) {
    if (!member || member->kind != SYNTAX_MEMBER || syntax_child(member, 0)->token.kind != TOKEN_AMBIENTE) {
        return NULL;
    }
    const Feature *attribute = quetzal_find_feature(method->owner, syntax_name(member));
    return quetzal_is_fixed_attribute(attribute) && quetzal_is_container(type) &&
                   quetzal_types_equal(attribute->type, type) &&
                   !quetzal_member_name(translator, attribute->name)->may_be_static
               ? attribute
               : NULL;
}

// The same member, of the receiver of `call`.
static const Syntax *for_receiver(Translator *translator, const Syntax *member, const Syntax *call) {
    Syntax *syntax = ARENA_NEW(translator->arena, Syntax);
    *syntax = (Syntax){SYNTAX_MEMBER, member->token};
    VECTOR_PUSH(translator->arena, &syntax->children, syntax_child(syntax_child(call, 0), 0));
    return syntax;
}

void quetzal_see_through_getter(Translator *translator, const Callable *method, const Syntax *call,
                                Origin *result) {
    const Syntax *statement = first_statement(method);
    if (!statement || statement->kind != SYNTAX_RETURN || method->parameters.count > 0 ||
        syntax_child(method->syntax, 2)->children.count > 1) {
        return;
    }
    const Syntax *member = syntax_child(statement, 0);
    const Feature *attribute = own_attribute(translator, method, member, method->result);
    if (attribute) {
        *result = (Origin){true, quetzal_attribute_root(translator, attribute->name, NULL),
                           .syntax = for_receiver(translator, member, call)};
    }
}

void quetzal_see_through_setter(Translator *translator, const Callable *method, const Syntax *call,
                                size_t first_effect) {
    const Syntax *statement = first_statement(method);
    if (!statement || statement->kind != SYNTAX_ASSIGN || statement->token.kind != TOKEN_ASSIGN ||
        method->parameters.count != 1 || call != translator->at.discarded) {
        return;
    }
    const Symbol *parameter = method->parameters.items[0];
    const Syntax *member = syntax_child(statement, 0);
    const Syntax *value = syntax_child(statement, 1);
    const Feature *attribute = own_attribute(translator, method, member, parameter->type);
    if (attribute && value->kind == SYNTAX_NAME && strcmp(syntax_name(value), parameter->name) == 0) {
        quetzal_note_replacement(translator, for_receiver(translator, member, call),
                                 &(Place){PLACE_SLOT, attribute->type, .first_effect = first_effect},
                                 quetzal_attribute_root(translator, attribute->name, NULL));
    }
}
