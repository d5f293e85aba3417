// Decimals and tasks as C sees them, and two editions of Quetzal in one process.
#include "earlier.h"
#include "prices.h"

#include <math.h>
#include <stdio.h>

int main(void) {
    printf("%.17g\n", prices_total(19.99, 100, NULL));
    QuipuValue parts[] = {quipu_from_float(0.1), quipu_from_float(0.2)};
    printf("%d\n", prices_cuadra(quipu_from_items(parts, 2), 0.3, NULL));
    printf("%d\n", earlier_cuadra(quipu_from_items(parts, 2), 0.3, NULL));

    QuipuValue thirds = prices_tercios(1, NULL);
    QuipuValue third = quipu_item(thirds, 0);
    printf("%d %.17g %lld\n", quipu_kind(third) == QUIPU_FLOAT, quipu_to_float(third),
           (long long)quipu_to_int(quipu_item(thirds, 1)));
    puts(prices_unidos(thirds, NULL));
    puts(earlier_unidos(thirds, NULL));
    printf("%d\n", (int)prices_tramo(NULL));
    printf("%d\n", (int)earlier_tramo(NULL));

    QuipuError error;
    prices_total(NAN, 1, &error);
    puts(error.message);
    parts[1] = quipu_from_float(1e30);
    prices_unidos(quipu_from_items(parts, 2), &error);
    puts(error.message);
}
