def f(a): # warning: 'def' is not defined ... 'function'
    return 1
