/* The mask "main" of a test plant, open for editing. */
#pragma once

#include "designer/document/edits.h"
#include "designer/document/tool.h"
#include "tests/widgets/plant.h"

typedef struct
{
  TestPlant *plant;
  PulDesk desk;
  PulDocument *document;
  PulTool tool;
} TestDrawing;

static inline TestDrawing *
test_drawing_new (const char *objects)
{
  TestDrawing *self = g_new0 (TestDrawing, 1);

  self->plant = test_plant_new (objects);
  self->desk = (PulDesk){ self->plant->library, self->plant->sandbox->station };
  self->document = (PulDocument *) pul_file_open (
      &pul_document_class, test_plant_mask (self->plant)->path, &self->desk, NULL);
  g_assert_nonnull (self->document);
  self->tool = (PulTool){ self->document, 6, PUL_GRID_STEP };
  return self;
}

static inline void
test_drawing_free (TestDrawing *self)
{
  pul_tool_cancel (&self->tool);
  pul_file_close (&self->document->file);
  test_plant_free (self->plant);
  g_free (self);
}

static inline PulObject *
test_object_at (TestDrawing *self, guint index)
{
  return pul_document_get_objects (self->document)->pdata[index];
}

static inline char *
test_serialise (PulFile *file)
{
  g_autoptr (GBytes) bytes = file->class->serialise (file);
  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

static inline void
test_assert_has (PulFile *file, const char *part)
{
  g_autofree char *text = test_serialise (file);

  if (!strstr (text, part))
    g_error ("expected\n%s\nin\n%s", part, text);
}

/* Commands with semicolons between them. */
static inline void
test_edit (TestDrawing *self, const char *commands)
{
  g_auto (GStrv) lines = g_strsplit (commands, ";", -1);

  for (char **line = lines; *line; line++)
    {
      g_autoptr (GError) error = NULL;
      pul_edit_run (self->document, g_strchug (*line), &error);
      g_assert_no_error (error);
    }
}

/* The extents of the objects at hand, back to front. */
static inline void
test_assert_boxes (TestDrawing *self, const char *expected)
{
  g_autoptr (GString) found = g_string_new (NULL);

  for (guint i = 0; i < pul_document_get_objects (self->document)->len; i++)
    {
      PulBox box = pul_object_get_extent (test_object_at (self, i));
      if (!pul_object_is_foreign (test_object_at (self, i)))
        g_string_append_printf (found, "%s%.4g %.4g %.4g %.4g", found->len ? ", " : "", box.x,
                                box.y, box.width, box.height);
    }
  g_assert_cmpstr (found->str, ==, expected);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TestDrawing, test_drawing_free)
