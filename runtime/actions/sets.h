/* Named sets of actions: the steps in application.xml or else an .act file. */

#pragma once

#include "runtime/actions/action-list.h"
#include "runtime/project/project.h"

#define PUL_MAX_SET_DEPTH 8

/* An array of PulListItem, with @text, which may be NULL, in place of each %s. */
GArray *pul_action_set_read (const PulProject *project, const char *name, const char *text,
                             GError **error);
GStrv pul_action_set_list (const PulProject *project);
