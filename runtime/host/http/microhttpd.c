#include "runtime/host/http/microhttpd.h"

DEFINE_SHARED_LIBRARY(mhd, MHD_SYMBOLS, "libmicrohttpd.so.12", "libmicrohttpd12");
