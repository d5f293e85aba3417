// The rule for threads: any may call, one at a time, and each one's locals keep its values alive.
#include "report.h"
#include "stock.h"

#include <pthread.h>

enum { THREADS = 4, CALLS = 2000, SMALL_STACK = 256 << 10 };

static void *start(void *unused) {
    stock_init(NULL);
    return unused;
}

static void *work(void *faults) {
    QuipuValue kept = stock_item("kept", 1, NULL);
    for (int i = 0; i < CALLS; i++) {
        QuipuError error;
        stock_add(1, NULL);
        stock_litter(3, NULL);
        stock_share(1, i % 2, &error);
        *(int *)faults += error.failed != (i % 2 == 0);
    }
    QuipuError error;
    stock_endless(0, &error);
    *(int *)faults += strcmp(error.type, "PILA") != 0 || strcmp(stock_label(kept, NULL), "1 kept") != 0;
    return NULL;
}

int main(void) {
    pthread_t threads[THREADS];
    pthread_create(&threads[0], NULL, start, NULL); // The collector starts on a thread that then ends.
    pthread_join(threads[0], NULL);

    pthread_attr_t small;
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, SMALL_STACK);
    int faults[THREADS + 1] = {0};
    for (int i = 0; i < THREADS; i++) {
        pthread_create(&threads[i], &small, work, &faults[i]);
    }
    work(&faults[THREADS]);
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        faults[THREADS] += faults[i];
    }
    printf("%d calls, %d faults\n", (int)stock_add(0, NULL), faults[THREADS]);
}
