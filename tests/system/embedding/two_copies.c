// Links one library and loads another. They share a runtime only if this is linked with -rdynamic.
#include "stock.h"

#include <dlfcn.h>
#include <stdio.h>

int main(void) {
    stock_split("a b", NULL);
    void *words = dlopen("./words.so", RTLD_NOW);
    int64_t (*positive)(int64_t, QuipuError *) = dlsym(words, "words_positivo");
    printf("%ld\n", (long)positive(1, NULL));
}
