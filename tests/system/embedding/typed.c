// Two typed libraries in one host: signatures, values, errors and memory.
#include "broken.h"
#include "report.h"
#include "stock.h"
#include "words.h"

#include <stdlib.h>

static QuipuValue list_of_one(int64_t number) {
    QuipuValue item = quipu_from_int(number);
    return quipu_from_items(&item, 1);
}

static void call_with_plain_types(void) {
    QuipuError error;
    puts("host starts");
    printf("%d\n", stock_init(&error) && stock_init(&error));
    stock_add(INT64_MIN, NULL);
    printf("%lld\n", (long long)stock_add(1, NULL));
    printf("%d %d\n", stock_ch_iqa_ano(true, NULL), stock_ch_iqa_ano(false, NULL));
    stock_init_2("añu", NULL);
    printf("%.2f\n", words_media(1.5, 3, -0.5, NULL));
    puts(stock_crowded(1, list_of_one(2), list_of_one(3), list_of_one(4), 5, list_of_one(6), true, "8", -9,
                       NULL));
}

static void pass_values(void) {
    QuipuError error;
    QuipuValue words = stock_split("one two 😀", NULL);
    printf("%zu %s %d\n", quipu_count(words), quipu_to_string(quipu_item(words, 2), NULL),
           quipu_kind(quipu_item(words, 3)) == QUIPU_NIL);
    puts(words_unir(words, NULL));
    QuipuValue item = stock_item("salt", 3, NULL);
    QuipuValue phrase = words_frase("sal", NULL);
    printf("%s, %s\n", stock_label(item, NULL), words_leer(phrase, NULL));

    printf("%d ", words_leer(item, &error) == NULL);
    report(&error);
    stock_total(quipu_from_int(1), &error);
    report(&error);
    stock_split(NULL, &error);
    report(&error);
    stock_total(words, &error);
    report(&error);
}

static void fail(void) {
    QuipuError error;
    printf("%d ", (int)stock_share(1, 0, &error));
    report(&error);
    printf("%d ", (int)stock_share(6, 2, &error));
    report(&error);
    words_positivo(-1, &error);
    report(&error);
    stock_endless(0, &error);
    report(&error);
    printf("%d ", broken_init(&error));
    report(&error);
    printf("%d ", (int)broken_one(&error));
    report(&error);
    stock_share(2, 0, NULL);
}

// Only memory from malloc refers to the values while the collector runs.
static void keep_roots(void) {
    enum { COUNT = 100 };
    QuipuValue **roots = malloc(COUNT * sizeof *roots);
    for (int i = 0; i < COUNT; i++) {
        roots[i] = quipu_root(stock_item("kept", i, NULL));
    }
    stock_litter(5000, NULL);
    int intact = 0;
    for (int i = 0; i < COUNT; i++) {
        char expected[32];
        snprintf(expected, sizeof expected, "%d kept", i);
        intact += strcmp(stock_label(*roots[i], NULL), expected) == 0;
        quipu_unroot(roots[i]);
    }
    printf("%d intact\n", intact);
    free(roots);
}

int main(void) {
    call_with_plain_types();
    pass_values();
    fail();
    keep_roots();
}
