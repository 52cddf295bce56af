/* Shows what a session asks of the operator. */

#pragma once

#include "executive/windows/workspace.h"

/* For the inquiries @of_schedule, a bar; for the others, a card in the middle. */
GtkWidget *pul_inquiry_card_new (PulSession *session, PulWorkspace *workspace,
                                 gboolean of_schedule);
void pul_inquiry_card_follow (GtkWidget *card);
