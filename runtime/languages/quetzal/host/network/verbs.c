// The methods of HTTP, and their Spanish names.
#include "runtime/languages/quetzal/host/network/network.h"

#define SPELLINGS(name, verb) {TEXT_CONSTANT(#verb), TEXT_CONSTANT(name)},

VerbSpellings quetzal_verbs[VERB_OTHER] = {QUETZAL_VERBS(SPELLINGS)};

Verb quetzal_verb_of_method(const Text *method) {
    Verb verb = VERB_GET;
    while (verb < VERB_OTHER && !text_equal(method, &quetzal_verbs[verb].method)) {
        verb++;
    }
    return verb;
}

Verb quetzal_verb_named(const Text *word) {
    Verb verb = VERB_GET;
    while (verb < VERB_OTHER && !http_names_equal(word, &quetzal_verbs[verb].method) &&
           !http_names_equal(word, &quetzal_verbs[verb].name)) {
        verb++;
    }
    return verb;
}
