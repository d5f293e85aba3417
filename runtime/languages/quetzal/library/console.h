// `consola`. Each way of showing has its colour, which appears only on a terminal.
#pragma once

#include "runtime/values/text.h"

void quetzal_show(Arguments values);
void quetzal_show_error(Arguments values);
void quetzal_show_success(Arguments values);
void quetzal_show_information(Arguments values);
void quetzal_show_warning(Arguments values);
void quetzal_show_alert(Arguments values);
void quetzal_show_debugging(Arguments values);

// The prompt is optional.
Text *quetzal_ask(Arguments prompt);
Text *quetzal_ask_secretly(Arguments prompt);
