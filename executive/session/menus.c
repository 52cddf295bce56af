/* Key sets and menus. A menu is shown as a temporary mask of buttons, named 1, 2, 3…, so that every
 * face of a session has it. */
#include "executive/session/session-private.h"
#include "runtime/base/text.h"
#include "widgets/mask/key-name.h"
#include "widgets/mask/label.h"
#include "widgets/mask/placement.h"
#include "widgets/mask/replacements.h"
#include "widgets/mask/template.h"

#include <math.h>

#define ITEM_HEIGHT 44
#define DIVIDER_HEIGHT 9
#define BORDER 4
#define MAX_OFFERED 4

gboolean
pul_session_take_key (PulSession *self, PulMaskWindow *window, const char *name)
{
  const PulMask *mask = window->scene->mask;
  const GArray *keys =
      *mask->keys ? pul_library_get_list (self->library, PUL_LIST_KEYS, mask->keys, NULL) : NULL;

  if (window->is_menu && strcmp (name, "Escape") == 0)
    {
      pul_session_close_menu (self);
      return TRUE;
    }
  for (guint i = 0; keys && i < keys->len; i++)
    {
      const PulListItem *item = &g_array_index (keys, PulListItem, i);
      g_autofree char *key = pul_key_name_parse (item->label, NULL);
      g_autofree char *action =
          key && strcmp (key, name) == 0
              ? pul_replacements_prepare_action (self->station->project->languages, item->action,
                                                 (const char *const *) mask->arguments)
              : NULL;

      if (action)
        {
          pul_session_ask_action (action, (const char *const *) mask->arguments, 0, self);
          return TRUE;
        }
    }
  return FALSE;
}

static PulElement *
add_part (PulMask *mask, const char *class, PulBox box)
{
  PulObject *object = (PulObject *) pul_element_new (&pul_object_class_find (class)->element);
  pul_object_set_box (object, box);
  g_ptr_array_add (mask->element.children, object);
  return &object->element;
}

static void
try_to_put (PulElement *element, const char *name, const char *text)
{
  pul_element_set (element, pul_element_class_find_field (element->class, name), text, NULL);
}

static void
put_size (PulMask *mask, const char *name, double size)
{
  g_autofree char *text = pul_coordinate_to_string (CLAMP (ceil (size), 1, PUL_MAX_MASK_SIZE));
  pul_element_put (&mask->element, name, text);
}

static double
measure_items (const PulLanguage *language, const GArray *items, const char *const *parameters)
{
  g_auto (PulLabel) label = { 0 };
  double width = 120;

  for (guint i = 0; i < items->len; i++)
    {
      g_autofree char *text = pul_template_word (
          language->all, PUL_TEXTS_MENU, g_array_index (items, PulListItem, i).label, parameters);
      pul_label_set (&label, &(PulTextStyle){ .size = 15 },
                     pul_translate (language, PUL_TEXTS_MENU, text));
      width = MAX (width, label.width);
    }
  return ceil (MIN (width, 600)) + 32;
}

/* What is too long for the workspace goes on in another column. */
static PulMask *
make_mask (const PulLanguage *language, const GArray *items, const char *const *parameters,
           double room)
{
  PulMask *mask = pul_mask_new (items->len ? g_array_index (items, PulListItem, 0).at.file : "");
  PulBox box = { BORDER, BORDER, measure_items (language, items, parameters), 0 };
  double height = 0;
  guint number = 0;

  for (guint i = 0; i < items->len; i++, box.y += box.height)
    {
      const PulListItem *item = &g_array_index (items, PulListItem, i);
      gboolean divides = strcmp (item->label, "-") == 0;
      g_autofree char *text =
          pul_template_word (language->all, PUL_TEXTS_MENU, item->label, parameters);
      g_autofree char *action =
          pul_template_fill_in_action (language->all, item->action, parameters);
      g_autofree char *name = g_strdup_printf ("%u", number += !divides);

      box.height = divides ? DIVIDER_HEIGHT : ITEM_HEIGHT;
      if (i && box.y + box.height + BORDER > room)
        box = (PulBox){ box.x + box.width, BORDER, box.width, box.height };
      height = MAX (height, box.y + box.height);
      if (divides)
        {
          add_part (mask, "rectangle", (PulBox){ box.x, box.y + 4, box.width, 1 });
          continue;
        }

      PulElement *button = add_part (mask, "button", box);
      button->line = item->at.line;
      try_to_put (button, "name", name);
      try_to_put (button, "text", text);
      try_to_put (button, "action", action);
      pul_element_put (button, "align", "left");
      pul_element_put (button, "flat", "true");
    }

  PulElement *frame =
      add_part (mask, "rectangle", (PulBox){ 0, 0, box.x + box.width + BORDER, height + BORDER });
  pul_element_put (frame, "fill", "$panel");
  g_ptr_array_insert (mask->element.children, 0,
                      g_ptr_array_steal_index (mask->element.children, pul_mask_count (mask) - 1));
  put_size (mask, "width", box.x + box.width + BORDER);
  put_size (mask, "height", height + BORDER);

  mask->arguments = parameters ? g_strdupv ((char **) parameters) : g_new0 (char *, 1);
  return mask;
}

/* Under the button that asked for it. */
static PulXY
find_place (const PulSession *self)
{
  const PulObject *focus = self->current ? self->current->scene->focus : NULL;
  if (!focus)
    return (PulXY){ 100, 100 };

  PulBox box = pul_object_to_mask (focus, pul_object_get_box (focus));
  return pul_mask_window_to_workspace (self->current, (PulXY){ box.x, box.y + box.height });
}

void
pul_session_close_menu (PulSession *self)
{
  for (guint i = self->windows->len; i-- > 0;)
    {
      PulMaskWindow *window = self->windows->pdata[i];
      if (!window->is_menu)
        continue;

      int monitor = window->monitor;
      self->menu_place = window->place;
      pul_session_close (self, window);
      window =
          self->menu_opener ? pul_session_find_on_monitor (self, self->menu_opener, monitor) : NULL;
      if (window && !pul_session_is_blocked (self, window))
        self->current = window;
      return;
    }
}

static gboolean
show_menu (PulSession *self, const char *name, const GArray *items, PulXY place,
           const char *const *parameters, GError **error)
{
  int monitor =
      pul_session_settle_placing (self, (PulPlacing){ { NAN, NAN }, PUL_USUAL_MONITOR }).monitor;
  g_autoptr (PulMask) mask = make_mask (pul_session_get_language (self), items, parameters,
                                        pul_session_get_room (self, monitor).y);
  g_autofree char *window_name = g_strconcat (name, ".menu", NULL);

  pul_session_close_menu (self);
  self->menu_opener = self->current ? g_intern_string (self->current->name) : NULL;
  return pul_session_open_made (self, window_name, mask, PUL_OPEN_TEMPORARY,
                                (PulPlacing){ place, monitor }, error)
         != NULL;
}

gboolean
pul_session_open_menu (PulSession *self, const char *name, PulXY place,
                       const char *const *parameters, GError **error)
{
  const GArray *items = pul_library_get_list (self->library, PUL_LIST_MENU, name, error);
  PulXY usual = self->running->from_menu ? self->menu_place : find_place (self);

  return items
         && show_menu (
             self, name, items,
             (PulXY){ isnan (place.x) ? usual.x : place.x, isnan (place.y) ? usual.y : place.y },
             parameters, error);
}

gboolean
pul_session_offer_menu (PulSession *self, const char *name, const GArray *items, GError **error)
{
  return show_menu (self, name, items,
                    self->running->from_menu ? self->menu_place : find_place (self), NULL, error);
}

/* Takes both texts. */
static void
add_item (GArray *items, char *label, char *action)
{
  g_array_append_vals (items, &(PulListItem){ label, action, { "", 0 } }, 1);
}

void
pul_session_open_value_menu (PulSession *self, PulMaskWindow *window, PulXY point)
{
  g_autoptr (GArray) own = pul_action_list_new ();
  g_autoptr (GArray) items = pul_action_list_new ();
  g_autoptr (GPtrArray) variables = pul_mask_window_list_offers (window, point, own);
  g_autoptr (GString) trend = g_string_new (NULL);
  GError *error = NULL;

  for (guint i = 0; i < variables->len; i++)
    {
      const PulVariable *variable = variables->pdata[i];

      if (i < MAX_OFFERED)
        add_item (items, g_strdup_printf (_ ("Description of %s"), variable->name),
                  g_strconcat ("VARIABLE_DESCRIPTION ", variable->name, NULL));
      if (pul_variable_is_number (variable))
        g_string_append_printf (trend, " %s", variable->name);
    }
  if (trend->len)
    add_item (items, g_strdup (_ ("Trend")), g_strconcat ("DRAW_TREND", trend->str, NULL));
  if (items->len && own->len)
    add_item (items, g_strdup ("-"), g_strdup (""));
  for (guint i = 0; i < own->len; i++)
    add_item (items, g_strdup (g_array_index (own, PulListItem, i).label),
              g_strdup (g_array_index (own, PulListItem, i).action));
  if (self->station->project->workstation.notes && !window->is_made)
    add_item (items, g_strdup (_ ("Pin a note here…")),
              g_strdup_printf ("PIN_NOTE %d %d", (int) point.x, (int) point.y));
  if (!items->len)
    return;

  pul_session_activate (self, window);
  if (!show_menu (self, "value", items, pul_mask_window_to_workspace (window, point), NULL, &error))
    pul_session_report (self, &error);
}
