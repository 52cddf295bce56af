/* The object that connects a mask with recipes, loads or registrations. */
#pragma once

#include "runtime/recipes/orders.h"
#include "widgets/mask/scene.h"

/* The object's own; NULL if @scene has no such connection. */
PulRecipeCursor *pul_asbase_find_cursor (const PulScene *scene, const char *connection);
