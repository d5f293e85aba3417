// Quipu's own exit statuses. A script that runs decides the status itself.
#pragma once

enum { STATUS_SUCCESS = 0, STATUS_NOTHING_RAN = 2 };
