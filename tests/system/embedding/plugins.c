// Loads two shared libraries apart from each other, as a foreign function interface would.
#include <dlfcn.h>
#include <quipu.h>
#include <stdio.h>

int main(void) {
    void *stock = dlopen("./stock.so", RTLD_LAZY | RTLD_LOCAL);
    void *words = dlopen("./words.so", RTLD_LAZY | RTLD_LOCAL);
    QuipuValue (*split)(const char *, QuipuError *) = dlsym(stock, "stock_split");
    const char *(*join)(QuipuValue, QuipuError *) = dlsym(words, "words_unir");
    int64_t (*positive)(int64_t, QuipuError *) = dlsym(words, "words_positivo");
    puts(join(split("a b c", NULL), NULL));
    dlclose(stock);
    QuipuError error;
    positive(-1, &error);
    printf("%s at line %u\n", error.message, error.line);
}
