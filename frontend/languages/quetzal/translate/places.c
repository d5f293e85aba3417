// Reading, writing and changing places.
#include "frontend/languages/quetzal/translate/translator.h"
#include "runtime/languages/quetzal/containers.h"
#include "runtime/languages/quetzal/members.h"

#include <assert.h>

// `start` is the place, if any, that was evaluated first.
static const Place *keep(Translator *translator, Place place, const Place *start, const Syntax *syntax) {
    place.position = syntax->token.position;
    place.first_effect = start ? start->first_effect : translator->at.function->effects.count;
    return arena_copy(translator->arena, &place, sizeof place);
}

static const Place *temporary_place(Translator *translator, const Syntax *syntax, Expression value,
                                    Nodes *steps) {
    Variable *temporary = nodes_add_temporary(translator->tree, steps, quetzal_own(translator, value));
    return keep(translator, (Place){PLACE_VARIABLE, value.type, .operand = temporary}, NULL, syntax);
}

static const Place *variable_place(Translator *translator, const Syntax *syntax, Symbol *variable) {
    return keep(translator,
                (Place){PLACE_VARIABLE, variable->type, .operand = variable->variable,
                        .constant = variable->mutable ? NULL : variable->name,
                        .roots = quetzal_variable_root(translator, variable)},
                NULL, syntax);
}

const Root *quetzal_step_roots(Translator *translator, const Place *outer, const Syntax *step) {
    return quetzal_part_root(translator, outer->roots, outer->outer ? NULL : quetzal_written_key(step));
}

// The place from which a step is taken. A shared container is itself what changes, so it is fetched at once,
// and only a variable's constness reaches into it.
static const Place *outer_place(Translator *translator, const Syntax *syntax, Nodes *steps) {
    const Place *place = quetzal_place(translator, syntax, steps);
    if (!translator->edition->shares_containers) {
        return place;
    }
    Variable *held = nodes_add_temporary(translator->tree, steps, quetzal_load(translator, place).node);
    return keep(translator,
                (Place){PLACE_VARIABLE, place->type, .operand = held,
                        .constant = place->attribute ? NULL : place->constant},
                NULL, syntax);
}

static const Place *element_place(Translator *translator, const Syntax *syntax, Nodes *steps) {
    const Place *outer = outer_place(translator, syntax_child(syntax, 0), steps);
    Variable *index = nodes_add_temporary(translator->tree, steps,
                                          quetzal_expression(translator, syntax_child(syntax, 1)).node);
    return keep(translator,
                (Place){PLACE_ELEMENT, quetzal_element_type(outer->type), outer, index,
                        .constant = outer->constant, .roots = quetzal_step_roots(translator, outer, syntax)},
                outer, syntax);
}

static Place attribute_place(Translator *translator, const Syntax *syntax, const Feature *attribute) {
    const Syntax *receiver = syntax_child(syntax, 0);
    bool under_construction =
        translator->at.function->is_constructor &&
        (quetzal_names_receiver(translator, receiver) || quetzal_names_parent(translator, receiver));
    bool mutable = (attribute->flags & FLAG_MUTABLE) || under_construction;
    return (Place){attribute->global ? PLACE_VARIABLE : PLACE_SLOT,
                   attribute->type,
                   .operand = attribute->global,
                   .name = &syntax->token,
                   .attribute = attribute,
                   .constant = mutable ? NULL : attribute->name,
                   .roots = quetzal_attribute_root(translator, attribute->name, NULL)};
}

static const Place *step_by_name(Translator *translator, const Syntax *syntax, const Place *outer,
                                 Nodes *steps) {
    const char *name = syntax_name(syntax);
    Place place = {PLACE_KEY,
                   quetzal_type(QUETZAL_DYNAMIC),
                   outer,
                   .name = &syntax->token,
                   .constant = outer->constant,
                   .roots = quetzal_step_roots(translator, outer, syntax)};
    if (outer->type->kind == QUETZAL_EXCEPCION) {
        place.type = quetzal_exception_member_type(translator, place.name);
        place.constant = place.type->kind == QUETZAL_DYNAMIC ? NULL : name;
    } else if (outer->type->kind != QUETZAL_JSN && quetzal_member_name(translator, name)) {
        place.kind = PLACE_MEMBER;
        place.receiver = nodes_add_temporary(translator->tree, steps, quetzal_load(translator, outer).node);
        place.roots = quetzal_attribute_root(translator, name, outer->type->object ? NULL : outer->roots);
    }
    return keep(translator, place, outer, syntax);
}

static const Place *member_place(Translator *translator, const Syntax *syntax, bool is_read, Nodes *steps) {
    const Syntax *receiver = syntax_child(syntax, 0);
    const Feature *feature = quetzal_static_feature(translator, receiver, &syntax->token);
    if (quetzal_is_fixed_attribute(feature)) {
        return keep(translator, attribute_place(translator, syntax, feature), NULL, syntax);
    }
    const Place *outer = outer_place(translator, receiver, steps);
    feature = feature ? feature : quetzal_visible_feature(translator, outer->type->object, &syntax->token);
    if (!feature) {
        return step_by_name(translator, syntax, outer, steps);
    }
    Node *instance = quetzal_load(translator, outer).node;
    tree_at(translator->tree, syntax->token.position);
    Place place = attribute_place(translator, syntax, feature);
    if (!quetzal_is_fixed_attribute(feature)) {
        place.kind = PLACE_MEMBER;
        place.outer = outer;
        place.type = feature->method ? quetzal_type(QUETZAL_FUNCION) : feature->type;
        place.constant = feature->method ? feature->name : place.constant;
    } else if (is_read) { // A plain assignment evaluates its right side before it refuses `nulo`.
        instance = quetzal_require_instance(translator, instance, feature->name, MEMBER_LOAD);
    }
    place.receiver = nodes_add_temporary(translator->tree, steps, instance);
    return keep(translator, place, outer, syntax);
}

const Place *quetzal_place(Translator *translator, const Syntax *syntax, Nodes *steps) {
    Symbol *variable = quetzal_named_variable(translator, syntax);
    if (variable) {
        return variable_place(translator, syntax, variable);
    }
    if (syntax->kind == SYNTAX_INDEX) {
        return element_place(translator, syntax, steps);
    }
    if (syntax->kind == SYNTAX_MEMBER) {
        const Symbol *owner = quetzal_named_owner(translator, syntax_child(syntax, 0));
        if (!owner || !owner->library) {
            return member_place(translator, syntax, true, steps);
        }
    }
    return temporary_place(translator, syntax, quetzal_expression(translator, syntax), steps);
}

static void report_constant_name(Translator *translator, const char *name, Position position,
                                 bool could_be_var) {
    report_error(translator->compilation, position, "E0203", "'%s' is constant, and cannot be changed", name);
    if (could_be_var) {
        report_hint(translator->compilation, "declare it with 'var'");
    }
}

static bool is_in_exception(const Place *place) {
    return place->kind == PLACE_KEY && place->outer->type->kind == QUETZAL_EXCEPCION;
}

static void report_constant(Translator *translator, const Place *place, Position position) {
    bool is_method = place->attribute && place->attribute->method;
    report_constant_name(translator, place->constant, position, !is_method && !is_in_exception(place));
}

void quetzal_check_changeable(Translator *translator, const Place *place, Position position) {
    if (place->constant && quetzal_is_container(place->type)) {
        report_constant(translator, place, position);
    }
}

static const Place *named_target(Translator *translator, const Syntax *syntax, Nodes *steps) {
    bool is_receiver = quetzal_names_receiver(translator, syntax) && translator->at.object;
    bool is_unknown = !is_receiver && !quetzal_lookup(translator, syntax);
    Symbol *symbol = is_receiver ? translator->at.object->symbol : quetzal_resolve_name(translator, syntax);
    if (is_unknown && report_lacks_hint(translator->compilation)) {
        report_hint(translator->compilation,
                    "assigning does not declare it; write a type first, as in: entero var %s = 0",
                    syntax_name(syntax));
    }
    if (symbol->kind != SYMBOL_UNKNOWN && !symbol->mutable) {
        report_constant_name(translator, syntax_name(syntax), syntax->token.position,
                             symbol->kind == SYMBOL_VARIABLE);
    }
    if (symbol->kind != SYMBOL_VARIABLE) {
        return temporary_place(translator, syntax, quetzal_invalid(translator), steps);
    }
    return variable_place(translator, syntax, symbol);
}

const Place *quetzal_target(Translator *translator, const Syntax *syntax, bool is_read, Nodes *steps) {
    if (syntax->kind == SYNTAX_NAME) {
        return named_target(translator, syntax, steps);
    }
    const Place *place = syntax->kind == SYNTAX_INDEX ? element_place(translator, syntax, steps)
                                                      : member_place(translator, syntax, is_read, steps);
    if (!place->attribute && !is_in_exception(place)) {
        quetzal_check_changeable(translator, place->outer, place->position);
    } else if (place->constant) {
        report_constant(translator, place, place->position);
    }
    return place;
}

static Node *name_of(Translator *translator, const Place *place) {
    return node_text(translator->tree, place->name->text);
}

static Access access_to(const Place *place) {
    return place->attribute ? ACCESS_GRANTED : ACCESS_CHECKED;
}

static Node *load_value(Translator *translator, const Place *place) {
    Tree *tree = translator->tree;
    if (!place->outer) {
        return place->receiver
                   ? quetzal_read_attribute(translator, node_read(tree, place->receiver), place->attribute)
                   : node_read(tree, place->operand);
    }
    Expression outer = place->kind == PLACE_MEMBER
                           ? quetzal_typed(node_read(tree, place->receiver), place->outer->type)
                           : quetzal_load_later(translator, place->outer);
    return place->kind == PLACE_ELEMENT
               ? quetzal_element(translator, outer, node_read(tree, place->operand)).node
               : quetzal_member_of(translator, outer, place->name).node;
}

Expression quetzal_load_later(Translator *translator, const Place *place) {
    Position outer = tree_at(translator->tree, place->position);
    Expression value = {load_value(translator, place), place->type, place->type, {true, place->roots}};
    tree_at(translator->tree, outer);
    return value;
}

Expression quetzal_load(Translator *translator, const Place *place) {
    Expression value = quetzal_load_later(translator, place);
    quetzal_note_read(translator, place->roots);
    quetzal_note_fault(translator);
    return value;
}

// Whether the place is an attribute that a prototype promises, or lies inside one. Only its name is promised,
// so what is stored there may be of another type.
static bool is_only_promised(const Place *place) {
    while (place->kind == PLACE_ELEMENT) {
        place = place->outer;
    }
    return place->kind == PLACE_MEMBER && place->attribute;
}

Node *quetzal_as_declared(Translator *translator, const Place *place, Node *value, const Type *type) {
    if (!is_only_promised(place)) {
        return value;
    }

    return quetzal_conversion(translator, value, quetzal_type(QUETZAL_DYNAMIC), type);
}

static Node *key_of(Translator *translator, const Place *step) {
    return step->kind == PLACE_ELEMENT ? node_read(translator->tree, step->operand)
                                       : name_of(translator, step);
}

// Reads or writes one step, in a container that is already open.
static Node *step_into(Translator *translator, const Place *place, Node *container, Node *stored) {
    Tree *tree = translator->tree;
    bool is_index = place->kind == PLACE_ELEMENT;
    Node *key = key_of(translator, place);
    if (stored) {
        return node_operation(tree, is_index ? &quetzal_index_store : &quetzal_key_store,
                              NODES(container, key, stored));
    }
    Node *value =
        node_operation(tree, is_index ? &quetzal_index_load : &quetzal_key_load, NODES(container, key));
    return node_assume(tree, value, is_only_promised(place) ? QUETZAL_ANY : quetzal_tags(place->type));
}

static bool may_be_key(const Place *member) {
    assert(member->outer);
    return member->outer->type->kind == QUETZAL_DYNAMIC;
}

static Node *is_key(Translator *translator, const Place *member) {
    return node_holds(translator->tree, member->receiver, T_MAP);
}

// How a container is going to be changed.
typedef struct {
    const Operation *operation;
    Node *where;       // Its second operand, a leaf; or null.
    const Root *roots; // Of what is changed in it.
} Opening;

static Node *open_place(Translator *translator, const Place *place, Opening opening);

static Node *open_outer(Translator *translator, const Place *step) {
    const Root *roots = step->kind == PLACE_MEMBER ? step->outer->roots : step->roots;
    return open_place(translator, step->outer,
                      (Opening){&quetzal_opening_at, key_of(translator, step), roots});
}

static Node *opened(Tree *tree, Node *container, Opening opening) {
    return node_operation(tree, opening.operation,
                          opening.where ? NODES(container, node_again(tree, opening.where))
                                        : NODES(container));
}

static Node *store_step(Translator *translator, const Place *place, Variable *value) {
    Tree *tree = translator->tree;
    if (!place->outer) {
        return quetzal_write_attribute(translator, node_read(tree, place->receiver), place->attribute,
                                       node_read(tree, value));
    }
    if (place->kind != PLACE_MEMBER) {
        return step_into(translator, place, open_outer(translator, place), node_read(tree, value));
    }
    Member *member =
        quetzal_dynamic_member(translator, MEMBER_STORE, place->name->text.bytes, access_to(place));
    Node *as_attribute =
        node_store_member(tree, member, node_read(tree, place->receiver), node_read(tree, value));
    if (!may_be_key(place)) {
        return as_attribute;
    }
    Node *as_key = step_into(translator, place, open_outer(translator, place), node_read(tree, value));
    return node_if(tree, is_key(translator, place), as_key, as_attribute);
}

static Node *store(Translator *translator, const Place *place, Node *value) {
    Tree *tree = translator->tree;
    if (place->kind == PLACE_VARIABLE && !place->receiver) {
        return node_assign(tree, place->operand, value);
    }
    Position outer = tree_at(tree, place->position);
    Nodes steps = NO_NODES;
    Variable *given = nodes_add_temporary(tree, &steps, value);
    Node *read = node_read(tree, given);
    Node *admitted = place->kind == PLACE_ELEMENT ? quetzal_admit(translator, place, 0, read) : read;
    Variable *held = admitted == read ? given : nodes_add_temporary(tree, &steps, admitted);
    nodes_add(tree, &steps, store_step(translator, place, held));
    nodes_add(tree, &steps, node_read(tree, is_only_promised(place) ? given : held));
    tree_at(tree, outer);
    return node_block(tree, steps);
}

Node *quetzal_store(Translator *translator, const Place *place, Node *value) {
    if (place->outer || place->receiver) {
        quetzal_note_fault(translator);
    }
    Node *stored = store(translator, place, value);
    if (place->roots && (!place->outer || place->kind == PLACE_MEMBER)) {
        quetzal_note_write(translator, place->roots);
    }
    return stored;
}

// `write_back` is needed only if opening the container gave another one.
static Node *written_back(Tree *tree, Nodes *steps, Variable *old, Variable *open, Node *write_back) {
    Node *is_same = node_primitive(tree, PRIM_SAME, 0, 0, NODES(node_read(tree, old), node_read(tree, open)));
    nodes_add(tree, steps, node_if(tree, is_same, node_nil(tree), write_back));
    return node_after(tree, steps, node_read(tree, open));
}

static Node *open_in_place(Translator *translator, const Place *place, Opening opening) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    bool is_step = place->outer != NULL;
    Variable *container = is_step ? nodes_add_temporary(tree, &steps, open_outer(translator, place)) : NULL;
    Variable *old =
        nodes_add_temporary(tree, &steps,
                            is_step ? step_into(translator, place, node_read(tree, container), NULL)
                                    : load_value(translator, place));
    Variable *open = nodes_add_temporary(tree, &steps, opened(tree, node_read(tree, old), opening));
    return written_back(tree, &steps, old, open,
                        is_step
                            ? step_into(translator, place, node_read(tree, container), node_read(tree, open))
                            : store(translator, place, node_read(tree, open)));
}

static Node *open_attribute(Translator *translator, const Place *place, Opening opening) {
    static const Routine load =
        ROUTINE(MAY_THROW, Value, quetzal_changeable_attribute, Value, Text *, int32_t);
    static const Routine replace = ROUTINE(MAY_THROW, void, quetzal_replace_attribute, Value, Text *, Value);
    Tree *tree = translator->tree;
    quetzal_dynamic_member(translator, MEMBER_LOAD, place->name->text.bytes, access_to(place));
    Nodes steps = NO_NODES;
    Node *searcher = node_int(tree, quetzal_searcher(translator, access_to(place)));
    Variable *old = nodes_add_temporary(
        tree, &steps,
        node_routine(tree, &load,
                     NODES(node_read(tree, place->receiver), name_of(translator, place), searcher)));
    Variable *open = nodes_add_temporary(tree, &steps, opened(tree, node_read(tree, old), opening));
    return written_back(tree, &steps, old, open,
                        node_routine(tree, &replace,
                                     NODES(node_read(tree, place->receiver), name_of(translator, place),
                                           node_read(tree, open))));
}

static Node *open_member(Translator *translator, const Place *place, Opening opening) {
    Node *as_attribute = open_attribute(translator, place, opening);
    return may_be_key(place) ? node_if(translator->tree, is_key(translator, place),
                                       open_in_place(translator, place, opening), as_attribute)
                             : as_attribute;
}

static Node *open_value(Translator *translator, const Place *place, Opening opening) {
    Tree *tree = translator->tree;
    if (place->kind == PLACE_MEMBER) {
        return open_member(translator, place, opening);
    }
    if (!quetzal_may_be_container(place->type)) {
        return load_value(translator, place);
    }
    if (place->outer) {
        return open_in_place(translator, place, opening);
    }
    if (place->constant) {
        return node_routine(tree, ROUTINE_OF(MAY_THROW, Value, quetzal_open_constant, Value, Text *),
                            NODES(load_value(translator, place), node_string(tree, place->constant)));
    }
    if (place->kind == PLACE_VARIABLE && place->operand->owner) { // Writing a local costs nothing.
        return store(translator, place, opened(tree, load_value(translator, place), opening));
    }
    return open_in_place(translator, place, opening);
}

static Node *open_place(Translator *translator, const Place *place, Opening opening) {
    if (translator->edition->shares_containers) {
        return load_value(translator, place);
    }
    // A step notes its own roots when it opens its container.
    bool is_base = !place->outer && !place->constant && quetzal_may_be_container(place->type);
    if (is_base) {
        quetzal_note_change(translator, opening.roots);
    } else if (place->kind == PLACE_MEMBER) {
        quetzal_note_change(translator, quetzal_attribute_root(translator, place->name->text.bytes, NULL));
    } else if (!place->outer || !quetzal_may_be_container(place->type)) {
        quetzal_note_read(translator, place->roots);
    }
    Position outer = tree_at(translator->tree, place->position);
    Node *open = open_value(translator, place, opening);
    tree_at(translator->tree, outer);
    return open;
}

Node *quetzal_open(Translator *translator, const Place *place, const Operation *opening, Node *where) {
    return open_place(translator, place, (Opening){opening, where, place->roots});
}

// It is restored where it lies, so the optimiser need not doubt which container is read.
Node *quetzal_read_restored(Translator *translator, Variable *variable) {
    Tree *tree = translator->tree;
    Node *restoring = translator->has_histories
                          ? node_operation(tree, &quetzal_restoring, NODES(node_read(tree, variable)))
                          : NULL;
    return node_then(tree, restoring, node_read(tree, variable));
}

Node *quetzal_admit(Translator *translator, const Place *place, int32_t depth, Node *value) {
    Tree *tree = translator->tree;
    for (; place->kind == PLACE_ELEMENT; place = place->outer) {
        assert(place->outer);
        depth++;
    }
    if (place->kind != PLACE_MEMBER) {
        return value;
    }
    return node_routine(
        tree, ROUTINE_OF(MAY_THROW, Value, quetzal_admit_element, Value, Value, Text *, int32_t),
        NODES(value, node_read(tree, place->receiver), name_of(translator, place), node_int(tree, depth)));
}
