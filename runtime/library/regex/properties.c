// The sets that have names.
#include "runtime/library/regex/sets.h"

#include "runtime/library/regex/pcre.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/builder.h"

static const struct {
    const char *brief;
    const char *full;
} categories[] = {
    {"L", "Letter"},
    {"Lu", "Uppercase_Letter"},
    {"Ll", "Lowercase_Letter"},
    {"Lt", "Titlecase_Letter"},
    {"Lm", "Modifier_Letter"},
    {"Lo", "Other_Letter"},
    {"M", "Mark"},
    {"M", "Combining_Mark"},
    {"Mn", "Nonspacing_Mark"},
    {"Mc", "Spacing_Mark"},
    {"Me", "Enclosing_Mark"},
    {"N", "Number"},
    {"Nd", "Decimal_Number"},
    {"Nd", "digit"},
    {"Nl", "Letter_Number"},
    {"No", "Other_Number"},
    {"P", "Punctuation"},
    {"P", "punct"},
    {"Pc", "Connector_Punctuation"},
    {"Pd", "Dash_Punctuation"},
    {"Ps", "Open_Punctuation"},
    {"Pe", "Close_Punctuation"},
    {"Pi", "Initial_Punctuation"},
    {"Pf", "Final_Punctuation"},
    {"Po", "Other_Punctuation"},
    {"S", "Symbol"},
    {"Sm", "Math_Symbol"},
    {"Sc", "Currency_Symbol"},
    {"Sk", "Modifier_Symbol"},
    {"So", "Other_Symbol"},
    {"Z", "Separator"},
    {"Zs", "Space_Separator"},
    {"Zl", "Line_Separator"},
    {"Zp", "Paragraph_Separator"},
    {"C", "Other"},
    {"Cc", "Control"},
    {"Cc", "cntrl"},
    {"Cf", "Format"},
    {"Cs", "Surrogate"},
    {"Co", "Private_Use"},
    {"Cn", "Unassigned"},
    {"LC", "Cased_Letter"},
};

static const struct {
    const char *name;
    int32_t first;
    int32_t last;
} blocks[] = {
    {"BasicLatin", 0x0000, 0x007f},
    {"Latin-1Supplement", 0x0080, 0x00ff},
    {"LatinExtended-A", 0x0100, 0x017f},
    {"LatinExtended-B", 0x0180, 0x024f},
    {"IPAExtensions", 0x0250, 0x02af},
    {"SpacingModifierLetters", 0x02b0, 0x02ff},
    {"CombiningDiacriticalMarks", 0x0300, 0x036f},
    {"GreekandCoptic", 0x0370, 0x03ff},
    {"Greek", 0x0370, 0x03ff},
    {"Cyrillic", 0x0400, 0x04ff},
    {"CyrillicSupplement", 0x0500, 0x052f},
    {"Armenian", 0x0530, 0x058f},
    {"Hebrew", 0x0590, 0x05ff},
    {"Arabic", 0x0600, 0x06ff},
    {"Syriac", 0x0700, 0x074f},
    {"Thaana", 0x0780, 0x07bf},
    {"Devanagari", 0x0900, 0x097f},
    {"Bengali", 0x0980, 0x09ff},
    {"Gurmukhi", 0x0a00, 0x0a7f},
    {"Gujarati", 0x0a80, 0x0aff},
    {"Oriya", 0x0b00, 0x0b7f},
    {"Tamil", 0x0b80, 0x0bff},
    {"Telugu", 0x0c00, 0x0c7f},
    {"Kannada", 0x0c80, 0x0cff},
    {"Malayalam", 0x0d00, 0x0d7f},
    {"Sinhala", 0x0d80, 0x0dff},
    {"Thai", 0x0e00, 0x0e7f},
    {"Lao", 0x0e80, 0x0eff},
    {"Tibetan", 0x0f00, 0x0fff},
    {"Myanmar", 0x1000, 0x109f},
    {"Georgian", 0x10a0, 0x10ff},
    {"HangulJamo", 0x1100, 0x11ff},
    {"Ethiopic", 0x1200, 0x137f},
    {"Cherokee", 0x13a0, 0x13ff},
    {"UnifiedCanadianAboriginalSyllabics", 0x1400, 0x167f},
    {"Ogham", 0x1680, 0x169f},
    {"Runic", 0x16a0, 0x16ff},
    {"Tagalog", 0x1700, 0x171f},
    {"Hanunoo", 0x1720, 0x173f},
    {"Buhid", 0x1740, 0x175f},
    {"Tagbanwa", 0x1760, 0x177f},
    {"Khmer", 0x1780, 0x17ff},
    {"Mongolian", 0x1800, 0x18af},
    {"Limbu", 0x1900, 0x194f},
    {"TaiLe", 0x1950, 0x197f},
    {"KhmerSymbols", 0x19e0, 0x19ff},
    {"PhoneticExtensions", 0x1d00, 0x1d7f},
    {"LatinExtendedAdditional", 0x1e00, 0x1eff},
    {"GreekExtended", 0x1f00, 0x1fff},
    {"GeneralPunctuation", 0x2000, 0x206f},
    {"SuperscriptsandSubscripts", 0x2070, 0x209f},
    {"CurrencySymbols", 0x20a0, 0x20cf},
    {"CombiningDiacriticalMarksforSymbols", 0x20d0, 0x20ff},
    {"CombiningMarksforSymbols", 0x20d0, 0x20ff},
    {"LetterlikeSymbols", 0x2100, 0x214f},
    {"NumberForms", 0x2150, 0x218f},
    {"Arrows", 0x2190, 0x21ff},
    {"MathematicalOperators", 0x2200, 0x22ff},
    {"MiscellaneousTechnical", 0x2300, 0x23ff},
    {"ControlPictures", 0x2400, 0x243f},
    {"OpticalCharacterRecognition", 0x2440, 0x245f},
    {"EnclosedAlphanumerics", 0x2460, 0x24ff},
    {"BoxDrawing", 0x2500, 0x257f},
    {"BlockElements", 0x2580, 0x259f},
    {"GeometricShapes", 0x25a0, 0x25ff},
    {"MiscellaneousSymbols", 0x2600, 0x26ff},
    {"Dingbats", 0x2700, 0x27bf},
    {"MiscellaneousMathematicalSymbols-A", 0x27c0, 0x27ef},
    {"SupplementalArrows-A", 0x27f0, 0x27ff},
    {"BraillePatterns", 0x2800, 0x28ff},
    {"SupplementalArrows-B", 0x2900, 0x297f},
    {"MiscellaneousMathematicalSymbols-B", 0x2980, 0x29ff},
    {"SupplementalMathematicalOperators", 0x2a00, 0x2aff},
    {"MiscellaneousSymbolsandArrows", 0x2b00, 0x2bff},
    {"CJKRadicalsSupplement", 0x2e80, 0x2eff},
    {"KangxiRadicals", 0x2f00, 0x2fdf},
    {"IdeographicDescriptionCharacters", 0x2ff0, 0x2fff},
    {"CJKSymbolsandPunctuation", 0x3000, 0x303f},
    {"Hiragana", 0x3040, 0x309f},
    {"Katakana", 0x30a0, 0x30ff},
    {"Bopomofo", 0x3100, 0x312f},
    {"HangulCompatibilityJamo", 0x3130, 0x318f},
    {"Kanbun", 0x3190, 0x319f},
    {"BopomofoExtended", 0x31a0, 0x31bf},
    {"KatakanaPhoneticExtensions", 0x31f0, 0x31ff},
    {"EnclosedCJKLettersandMonths", 0x3200, 0x32ff},
    {"CJKCompatibility", 0x3300, 0x33ff},
    {"CJKUnifiedIdeographsExtensionA", 0x3400, 0x4dbf},
    {"YijingHexagramSymbols", 0x4dc0, 0x4dff},
    {"CJKUnifiedIdeographs", 0x4e00, 0x9fff},
    {"YiSyllables", 0xa000, 0xa48f},
    {"YiRadicals", 0xa490, 0xa4cf},
    {"HangulSyllables", 0xac00, 0xd7af},
    {"HighSurrogates", 0xd800, 0xdb7f},
    {"HighPrivateUseSurrogates", 0xdb80, 0xdbff},
    {"LowSurrogates", 0xdc00, 0xdfff},
    {"PrivateUseArea", 0xe000, 0xf8ff},
    {"PrivateUse", 0xe000, 0xf8ff},
    {"CJKCompatibilityIdeographs", 0xf900, 0xfaff},
    {"AlphabeticPresentationForms", 0xfb00, 0xfb4f},
    {"ArabicPresentationForms-A", 0xfb50, 0xfdff},
    {"VariationSelectors", 0xfe00, 0xfe0f},
    {"CombiningHalfMarks", 0xfe20, 0xfe2f},
    {"CJKCompatibilityForms", 0xfe30, 0xfe4f},
    {"SmallFormVariants", 0xfe50, 0xfe6f},
    {"ArabicPresentationForms-B", 0xfe70, 0xfeff},
    {"HalfwidthandFullwidthForms", 0xff00, 0xffef},
    {"Specials", 0xfff0, 0xffff},
};

static Text *loosened(Slice name) {
    Builder plain = {0};
    for (size_t i = 0; i < name.length; i++) {
        char byte = name.bytes[i];
        if (byte != ' ' && byte != '_' && byte != '-') {
            builder_add_byte(&plain, (char)(is_ascii_letter(byte) ? byte | ('a' - 'A') : byte));
        }
    }
    return builder_text(&plain);
}

static bool is_name(Slice name, const char *known) {
    return text_equal(loosened(name), loosened(slice_of(known)));
}

// Null unless PCRE2 has it.
static RegexNode *property(const char *prefix, Slice name) {
    const Text *plain = loosened(name);
    if (!text_is_all_in(plain, CLASS_LOWER | CLASS_DIGIT)) {
        return NULL;
    }
    RegexNode *class = regex_class(text_to_string(text_format("\\p{%s%.*s}", prefix, TEXT_FORMAT(plain))));
    return regex_class_is_known(class) ? class : NULL;
}

RegexNode *regex_category(Slice name) {
    for (size_t i = 0; i < sizeof categories / sizeof *categories; i++) {
        if (is_name(name, categories[i].brief) || is_name(name, categories[i].full)) {
            return property("", slice_of(categories[i].brief));
        }
    }
    return NULL;
}

RegexNode *regex_plain_property(Slice name) {
    if (is_name(name, "Assigned")) {
        return regex_class("\\P{Cn}");
    }
    const Text *plain = loosened(name);
    if (plain->length == 3 && text_bytes(plain)[0] == 'x') {
        return NULL; // `Xan` and its like are PCRE2's own.
    }
    RegexNode *set = regex_category(name);
    set = set ? set : property("sc:", name);
    return set ? set : property("", name);
}

RegexNode *regex_keyed_property(Slice key, Slice name) {
    if (is_name(key, "gc") || is_name(key, "General_Category")) {
        return regex_category(name);
    }
    if (is_name(key, "sc") || is_name(key, "Script")) {
        return property("sc:", name);
    }
    return is_name(key, "scx") || is_name(key, "Script_Extensions") ? property("scx:", name) : NULL;
}

RegexNode *regex_posix_class(Slice name) {
    static const char *const classes[][2] = {
        {"alnum", "0-9A-Za-z"},
        {"alpha", "A-Za-z"},
        {"ascii", "\\x00-\\x7f"},
        {"blank", "\\t "},
        {"cntrl", "\\x00-\\x1f\\x7f"},
        {"digit", "0-9"},
        {"graph", "!-~"},
        {"lower", "a-z"},
        {"print", " -~"},
        {"punct", "!-/:-@\\[-`{-~"},
        {"space", "\\t-\\r "},
        {"upper", "A-Z"},
        {"word", "0-9A-Z_a-z"},
        {"xdigit", "0-9A-Fa-f"},
    };
    for (size_t i = 0; i < sizeof classes / sizeof *classes; i++) {
        if (is_name(name, classes[i][0])) {
            return regex_class(classes[i][1]);
        }
    }
    return NULL;
}

RegexNode *regex_block(Slice name, bool is_exact) {
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) {
        if (is_exact ? slice_equal(name, slice_of(blocks[i].name)) : is_name(name, blocks[i].name)) {
            return regex_range(blocks[i].first, blocks[i].last);
        }
    }
    return NULL;
}
