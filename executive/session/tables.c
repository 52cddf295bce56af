/* The action TABLE. A table's window is a mask, made here, with one object named `table`. */

#include "executive/session/tables.h"

#include "executive/session/session-private.h"
#include "widgets/mask/template.h"
#include "widgets/objects/table.h"
#include "widgets/table/filter.h"

#include <math.h>

#define SUFFIX ".tbl"

enum
{
  OPEN,
  EXCHANGE,
  CLOSE,
  EDIT
};

enum
{
  NAME,
  MODE,
  PLACE,
  ATTRIBUTE = PLACE + 3,
  VALUE
};

static gboolean
is_table (const PulMaskWindow *window)
{
  return window->is_made && g_str_has_suffix (window->name, SUFFIX);
}

static PulObject *
object_of (const PulMaskWindow *window)
{
  return pul_mask_object (window->scene->mask, 0);
}

static void
put_text (PulElement *element, const char *name, const char *text)
{
  if (text)
    pul_element_set (element, pul_element_class_find_field (element->class, name), text, NULL);
}

static void
stretch (PulMaskWindow *window)
{
  PulMask *mask = window->scene->mask;
  int width = (int) CLAMP (window->size.x, 1, PUL_MAX_MASK_SIZE);
  int height = (int) CLAMP (window->size.y, 1, PUL_MAX_MASK_SIZE);
  char text[PUL_NUMBER_TEXT_SIZE];

  if (width == mask->width && height == mask->height && object_of (window)->box.width == width
      && object_of (window)->box.height == height)
    return;
  put_text (&mask->element, "width", pul_number_to_text (width, FALSE, text));
  put_text (&mask->element, "height", pul_number_to_text (height, FALSE, text));
  pul_object_set_box (object_of (window), (PulBox){ 0, 0, width, height });
  pul_scene_moved (window->scene, object_of (window));
}

static PulMask *
make_mask (const PulAction *action, const char *title)
{
  PulMask *mask = pul_mask_new (action->arguments[NAME].text);
  PulElement *table = pul_element_new (&pul_table_class.element);

  put_text (&mask->element, "title", title);
  put_text (&mask->element, "resizable", "true");
  put_text (table, "name", "table");
  put_text (table, "file", action->arguments[NAME].text);
  put_text (table, "attribute", action->arguments[ATTRIBUTE].text);
  put_text (table, "value", action->arguments[VALUE].text);
  g_ptr_array_add (mask->element.children, table);
  mask->arguments = g_new0 (char *, 1);
  return mask;
}

/* A NULL @name is any, and so is the @monitor 0. */
static void
close_tables (PulSession *self, const char *name, int monitor, const PulMaskWindow *except)
{
  for (guint i = self->windows->len; i-- > 0;)
    {
      PulMaskWindow *window = pul_session_window_at (self, i);

      if (window != except && is_table (window) && (!name || pul_name_equal (window->name, name))
          && (!monitor || window->monitor == monitor))
        pul_session_close (self, window);
    }
}

static gboolean
open_table (PulSession *self, const PulAction *action, const char *bare_name,
            const char *window_name, GError **error)
{
  const PulProject *project = self->station->project;
  const char *attribute = action->arguments[ATTRIBUTE].text;
  const char *pattern = attribute ? action->arguments[VALUE].text : NULL;
  g_autofree char *text =
      pul_table_text_find (project, self->station->state_folder, bare_name, NULL, error);

  if (!text || (attribute && !pul_table_filter_check (project->variables, attribute, error)))
    return FALSE;

  g_autoptr (PulTableDefinition) table = pul_table_definition_parse (text, "", NULL);
  const char *own_title = table->settings[PUL_SETTING_TITLE].text;
  g_autofree char *name = g_strconcat ("NAME=", *own_title ? own_title : bare_name, NULL);
  g_autofree char *filter = g_strconcat ("FILTER=", pattern, NULL);
  g_autofree char *title = pul_template_word (project->languages, PUL_TEXTS_TABLE,
                                              pattern ? "{NAME} – {FILTER}" : "{NAME}",
                                              (const char *[]){ name, filter, NULL });
  g_autoptr (PulMask) mask = make_mask (action, title);
  PulPlacing placing = pul_action_get_placing (action, PLACE);

  /* One that is open stays where the operator has put it. */
  const PulMaskWindow *former = pul_session_find_on_monitor (
      self, window_name, pul_session_settle_placing (self, placing).monitor);
  PulXY usual = former ? former->wanted_place : table->place;
  placing.place = (PulXY){ isnan (placing.place.x) ? usual.x : placing.place.x,
                           isnan (placing.place.y) ? usual.y : placing.place.y };

  PulMaskWindow *window =
      pul_session_open_made (self, window_name, mask, PUL_OPEN_NEW, placing, error);
  if (!window)
    return FALSE;
  window->stretch = stretch;
  window->wanted_size = pul_table_object_get_natural_size (object_of (window));
  pul_session_fit (self, window);
  pul_object_show_focus (object_of (window));
  if (action->arguments[MODE].value.i == EXCHANGE)
    close_tables (self, NULL, window->monitor, window);
  pul_session_changed (self);
  return TRUE;
}

gboolean
pul_session_run_table (PulSession *self, const PulAction *action, GError **error)
{
  g_autofree char *bare_name = pul_table_get_bare_name (action->arguments[NAME].text);
  g_autofree char *window_name = g_strconcat (bare_name, SUFFIX, NULL);

  switch (action->arguments[MODE].value.i)
    {
    case EDIT:
      return pul_session_perform_at (self, self->station->project->security.edit_level, action,
                                     _ ("Edit the table"), error);
    case CLOSE:
      close_tables (self, strcmp (bare_name, "*") == 0 ? NULL : window_name, 0, NULL);
      return TRUE;
    default:
      return open_table (self, action, bare_name, window_name, error);
    }
}

static gboolean
reload_table (PulObject *object, gpointer unused)
{
  if (pul_object_class (object) == &pul_table_class)
    pul_table_object_reload (object);
  return FALSE;
}

void
pul_session_reload_tables (PulSession *self)
{
  for (guint i = 0; i < self->windows->len; i++)
    {
      PulMaskWindow *window = pul_session_window_at (self, i);
      PulXY before = is_table (window) ? pul_table_object_get_natural_size (object_of (window))
                                       : (PulXY){ NAN, NAN };

      pul_objects_find (window->scene->mask->element.children, reload_table, NULL);
      /* Unless the operator has given the window another size, it follows its rows. */
      if (window->wanted_size.x == before.x && window->wanted_size.y == before.y)
        {
          window->wanted_size = pul_table_object_get_natural_size (object_of (window));
          pul_session_fit (self, window);
        }
    }
  pul_session_changed (self);
}
