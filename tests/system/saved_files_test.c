// Files as people save them run like clean ones, in every language.
#include "tests/spellings/spelling.h"
#include "tests/support/expect.h"
#include "tests/support/habits.h"

SCRATCH_SUITE(saved_files);

static void save(const Spelling *spelling, const char *stem, Habit habit, const char *text) {
    habit_save(habit, format("%s/%s%s", habit.name, stem, spelling->extension), text);
}

// The main file has no last line end, and imports a module that is saved in the same way.
static const char *save_program(const Spelling *spelling, Habit habit) {
    const char *body = SPELL_LINE(spelling->print, "\"año\nnuevo\"");
    body = format("%s%s", body, SPELL(spelling->return_, "n"));
    save(spelling, "greeting", habit,
         format("%s\n%s\n", SPELL(spelling->function, "greet", "n", format("{\n%s\n}", body)),
                SPELL(spelling->export, "greet")));
    save(spelling, "main", habit,
         format("%s\n%s\n%s", SPELL(spelling->import, "greeting", "greet"),
                SPELL(spelling->print, "\"café\""), SPELL(spelling->print, "greet(7)")));
    return format("%s/main%s", habit.name, spelling->extension);
}

static const char greeting[] = "café\naño\nnuevo\n7\n";

TEST_EACH_LANGUAGE(saved_files, marks_line_ends_and_paths_change_nothing) {
    static const Habit habits[] = {
        {"mis guiones/año próximo", "", "\n", "UTF-8"},
        {"marked", BYTE_ORDER_MARK, "\n", "UTF-8"},
        {"windows", "", "\r\n", "UTF-8"},
        {"classic_mac", "", "\r", "UTF-8"},
        {"little_endian", BYTE_ORDER_MARK, "\r\n", "UTF-16LE"},
        {"big_endian", BYTE_ORDER_MARK, "\n", "UTF-16BE"},
        {"executable", "#!/usr/bin/env quipu\n", "\n", "UTF-8"},
    };
    for (size_t i = 0; i < sizeof habits / sizeof *habits; i++) {
        Outcome outcome = QUIPU(save_program(spelling, habits[i]));
        EXPECT_PRINTS(outcome, greeting);
        cr_expect_str_empty(outcome.errors);
    }
}

TEST_EACH_LANGUAGE(saved_files, a_legacy_encoding_gets_a_warning) {
    const char *charset = spelling == &korelin_spelling ? "GB18030" : "WINDOWS-1252";
    const char *script = save_program(spelling, (Habit){"legacy", "", "\r\n", charset});
    EXPECT(QUIPU(script), 0, greeting, .mentions = WORDS("warning", script, charset));
}

TEST_EACH_LANGUAGE(saved_files, a_stray_byte_spoils_only_itself) {
    const char *text =
        format("%s%s", SPELL_LINE(spelling->print, "\"año\""), SPELL_LINE(spelling->print, "\"caf\xe9\""));
    EXPECT(QUIPU(spelling_save(spelling, "stray", text)), 0, "año\ncaf\ufffd\n",
           .mentions = WORDS("warning", "line 2"));
}

TEST_EACH_LANGUAGE(saved_files, a_named_encoding_gets_none) {
    const char *script = save_program(spelling, (Habit){"dos", "", "\r\n", "CP850"});
    Outcome outcome = QUIPU("run", "--encoding", "CP850", script);
    EXPECT_PRINTS(outcome, greeting);
    cr_expect_str_empty(outcome.errors);
    EXPECT_REFUSED(QUIPU("run", "--encoding", "UTF-8", script), "not text in UTF-8");
    EXPECT_REFUSED(QUIPU("run", "--encoding", "runes", script), "runes");
}

TEST_EACH_LANGUAGE(saved_files, the_locale_changes_nothing) {
    const char *script = save_program(spelling, (Habit){"año", "", "\n", "UTF-8"});
    for (const char *const *locale = WORDS("LC_ALL=C", "LC_ALL=C.UTF-8", "LC_ALL=tr_TR.ISO-8859-9"); *locale;
         locale++) {
        EXPECT_PRINTS(RUN("env", *locale, QUIPU_EXECUTABLE, script), greeting);
    }
}

TEST_EACH_LANGUAGE(saved_files, an_empty_file_does_nothing) {
    for (const char *const *text = WORDS("", BYTE_ORDER_MARK, "\xff\xfe", "\r\n", "#!/usr/bin/env quipu");
         *text; text++) {
        EXPECT_PRINTS(QUIPU(spelling_save(spelling, "empty", *text)), "");
    }
}

TEST_EACH_LANGUAGE(saved_files, a_binary_file_is_called_one) {
    EXPECT_REFUSED(QUIPU("run", "--lang", spelling->name, "/bin/true"), "/bin/true", "binary");
}

// Korelin and Quail have only ASCII names.
Test(saved_files, composed_and_decomposed_accents_are_alike) {
    file_put("a.aym", "yatiya jakhu\u0308wi an\u0303o = 1; qillqa(año);");
    file_put("a.cfs", "var an\u0303o = 1; print(año);");
    file_put("a.qz", "nu\u0301mero an\u0303o = 1 consola.mostrar(año)");
    EXPECT_PRINTS(QUIPU("a.aym"), "1\n");
    EXPECT_PRINTS(QUIPU("a.cfs"), "1\n");
    EXPECT_PRINTS(QUIPU("a.qz"), "1\n");
}

TEST_EACH_LANGUAGE(saved_files, a_pasted_character_works_or_is_named) {
    static const struct {
        const char *argument;
        const char *name;
    } pastes[] = {{"\u00a0\"x\"", "no-break space"}, {"“x”", "curly"}, {"\u200b\"x\"", "zero-width"}};
    for (size_t i = 0; i < sizeof pastes / sizeof *pastes; i++) {
        Outcome outcome =
            QUIPU(spelling_save(spelling, "pasted", SPELL(spelling->print, pastes[i].argument)));
        if (outcome.status == 0) {
            EXPECT_PRINTS(outcome, "x\n");
        } else {
            EXPECT_REFUSED(outcome, pastes[i].name);
        }
    }
}

Test(saved_files, a_converter_gives_up_its_last_letter) {
    file_put("last.kri", "var abc = 1\nvar y = abc");
    EXPECT_PRINTS(QUIPU("run", "--encoding", "CP1258", "last.kri"), "");
}

Test(saved_files, a_byte_may_become_many_characters) {
    file_put("tamil.cfs", format("print(len(\"%s\"));\n", repeated("\x82", 100)));
    EXPECT_PRINTS(QUIPU("run", "--encoding", "TSCII", "tamil.cfs"), "400\n");
}
