/* Each works on the selection of a mask's page. */
#pragma once

#include "designer/page.h"

void pul_ask_to_exchange (PulPage *page, const char *command);
void pul_ask_for_template (PulPage *page, const char *command);
