#include "frontend/syntax/phrases.h"

#include <string.h>

// Each word stands between two spaces. Those that are everyday names of variables, such as Quetzal's `y`, are
// left out.
static const char *const words[IDEA_COUNT] = {
    [IDEA_IF] = " if si ukaxa ",
    [IDEA_ELSE_IF] = " elif elseif elsif ",
    [IDEA_WHILE] = " while mientras ukhakamaxa ",
    [IDEA_FOR] = " for para kuti ",
    [IDEA_FOR_EACH] = " foreach every ",
    [IDEA_SWITCH] = " switch match khiti ",
    [IDEA_CATCH] = " catch except capturar katjaña ",
    [IDEA_FUNCTION] = " def function func fn fun void vacio lurawi ",
    [IDEA_CONSTRUCTOR] = " constructor __init__ ",
    [IDEA_ELSE] = " else sino maysatxa ",
    [IDEA_TRY] = " try intentar yant'aña ",
    [IDEA_FINALLY] = " finally finalmente tukuyawi ",
    [IDEA_THROW] = " throw raise lanzar pantja ",
    [IDEA_BREAK] = " break romper p'akhiña ",
    [IDEA_CONTINUE] = " continue continuar sarantaña ",
    [IDEA_RETURN] = " return retornar kuttaya ",
    [IDEA_VARIABLE] = " var let auto yatiya ",
    [IDEA_CONSTANT] = " const final wiñaya ",
    [IDEA_CLASS] = " class struct objeto kasta ",
    [IDEA_IMPORT] = " import from require include importar apnaq ",
    [IDEA_PRINT] = " print println printf puts console System consola qillqa ",
    [IDEA_INTEGER_TYPE] = " int long entero jakhüwi ",
    [IDEA_FRACTION_TYPE] = " float double número chikata ",
    [IDEA_TEXT_TYPE] = " str string String char texto aru ",
    [IDEA_BOOLEAN_TYPE] = " bool boolean ",
    [IDEA_TRUE] = " true True TRUE verdadero chiqa ",
    [IDEA_FALSE] = " false False FALSE falso k'ari ",
    [IDEA_NULL] = " null NULL nil None undefined nulo ",
    [IDEA_THIS] = " this self ambiente aka ",
    [IDEA_NEW] = " new nuevo machaqa ",
    [IDEA_NOT] = " not ",
    [IDEA_LAMBDA] = " lambda ",
    [IDEA_AND] = " and ",
    [IDEA_OR] = " or ",
    [IDEA_EXTENDS] = " extends like hereda jila ",
    [IDEA_LENGTH] = " len strlen ",
};

static const ForeignSign signs[] = {
    {"#", IDEA_COMMENT}, {"//", IDEA_COMMENT},      {"/*", IDEA_COMMENT},
    {"===", IDEA_EQUAL}, {"!==", IDEA_EQUAL},       {"<>", IDEA_EQUAL},
    {"=>", IDEA_LAMBDA}, {"->", IDEA_LAMBDA},       {"**", IDEA_POWER},
    {"^", IDEA_POWER},   {"++", IDEA_STEP},         {"--", IDEA_STEP},
    {"?", IDEA_CHOICE},  {"'", IDEA_TEXT},          {"&", IDEA_AND},
    {"|", IDEA_OR},      {"`", IDEA_INTERPOLATION}, {"f\"", IDEA_INTERPOLATION},
};

// Whether `text` holds `word` with `mark` on both sides of it.
static bool holds_between(const char *text, const char *word, char mark) {
    size_t length = strlen(word);
    for (const char *at = text && length > 0 ? strchr(text, mark) : NULL; at; at = strchr(at + 1, mark)) {
        if (strncmp(at + 1, word, length) == 0 && at[1 + length] == mark) {
            return true;
        }
    }
    return false;
}

static Phrase phrase_of(const Compilation *compilation, Idea idea) {
    const Language *language = compilation->language;
    return language && language->phrases ? language->phrases[idea] : (Phrase){0};
}

Idea idea_of_word(const char *word) {
    for (Idea idea = IDEA_IF; idea < IDEA_COUNT; idea++) {
        if (holds_between(words[idea], word, ' ')) {
            return idea;
        }
    }
    return IDEA_NONE;
}

bool word_is_foreign(const Compilation *compilation, const char *word) {
    const char *wording = phrase_of(compilation, idea_of_word(word)).wording;
    return wording && !holds_between(wording, word, '\'');
}

const ForeignSign *foreign_sign_at(const Compilation *compilation, const char *source) {
    for (const ForeignSign *sign = signs; sign < signs + (sizeof signs / sizeof *signs); sign++) {
        if (strncmp(source, sign->spelling, strlen(sign->spelling)) == 0) {
            const char *wording = phrase_of(compilation, sign->idea).wording;
            return wording && !holds_between(wording, sign->spelling, '\'') ? sign : NULL;
        }
    }
    return NULL;
}

const char *phrase_advice(const Compilation *compilation, Idea idea) {
    Phrase phrase = phrase_of(compilation, idea);
    if (!phrase.wording) {
        return NULL;
    }
    return arena_format(compilation->arena, "%s has %s%s%s", compilation->language->title, phrase.wording,
                        phrase.example ? ", as in: " : "", phrase.example ? phrase.example : "");
}

const char *phrase_example(const Compilation *compilation, Idea idea) {
    const char *example = phrase_of(compilation, idea).example;
    return example ? arena_format(compilation->arena, "it is written like this: %s", example) : NULL;
}

const char *keyword_hint(const Compilation *compilation, const char *name) {
    Idea idea = idea_of_word(name);
    if (!word_is_foreign(compilation, name)) {
        return phrase_example(compilation, idea);
    }
    return arena_format(compilation->arena, "'%s' is from another language; %s", name,
                        phrase_advice(compilation, idea));
}

bool report_keyword_hint(Compilation *compilation, const char *name) {
    const char *hint = keyword_hint(compilation, name);
    if (hint) {
        report_hint(compilation, "%s", hint);
    }
    return hint != NULL;
}
