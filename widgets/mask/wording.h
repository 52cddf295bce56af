/* The words of a running object, in its scene's language. */
#pragma once

#include "runtime/languages/built-in.h"
#include "runtime/variables/substitutes.h"
#include "widgets/mask/scene.h"

const PulLanguage *pul_scene_get_language (const PulScene *self);

/* Nothing is started afresh, so entries and pending controls stay as they are. */
void pul_scene_set_language (PulScene *self, const char *code);

/* For the scene: derives the fields that the operator reads. The attributes stay as written. */
void pul_object_translate (PulObject *self);

static inline const PulLanguage *
pul_object_get_language (const PulObject *self)
{
  return pul_scene_get_language (self->scene);
}

/* One of the program's own texts. */
static inline G_GNUC_FORMAT (2) const
    char *pul_object_say (const PulObject *self, const char *english)
{
  return pul_language_say (pul_object_get_language (self), english);
}

/* "" if it has none. */
const char *pul_mask_get_title (const PulMask *self, const PulLanguage *language);

/* Whether the texts of @self are names of those in styles.xml. */
gboolean pul_element_has_named_texts (const PulElement *self);
