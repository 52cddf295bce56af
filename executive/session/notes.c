/* Operators' notes on the masks: pinning them, and the pins. */
#include "executive/session/session-private.h"

#include "runtime/base/text.h"
#include "widgets/mask/placement.h"
#include "widgets/mask/scene-input.h"

#include <math.h>

#define PIN_SIZE 24
#define PIN_REACH 6 /* beyond it, for a finger */

static void
add_word (GString *text, const char *word)
{
  g_autoptr (GString) doubled = g_string_new (word);
  const char *quote = strpbrk (word, " ,\"") ? "\"" : "";

  g_string_replace (doubled, "\"", "\"\"", 0);
  g_string_append_printf (text, " %s%s%s", quote, doubled->str, quote);
}

/* A faceplate is another mask for each pump that it is opened for. */
static const char *
name_mask (const PulMaskWindow *window)
{
  g_autoptr (GString) name = g_string_new (window->name);

  for (char **argument = window->scene->mask->arguments; argument && *argument; argument++)
    add_word (name, *argument);
  return g_intern_string (name->str);
}

const GArray *
pul_session_get_notes (const PulSession *self)
{
  return self->notes;
}

/* It stands on its place. */
static PulBox
place_pin (const PulMask *mask, const PulNote *note)
{
  return (PulBox){ MAX (MIN (note->x, mask->width - PIN_SIZE), 0),
                   MAX (MIN (note->y, mask->height) - PIN_SIZE, 0), PIN_SIZE, PIN_SIZE };
}

GArray *
pul_session_list_pins (const PulSession *self, const PulMaskWindow *window)
{
  GArray *pins = g_array_new (FALSE, FALSE, sizeof (PulBox));
  const char *name = self->notes->len && !window->is_made ? name_mask (window) : NULL;

  for (guint i = 0; name && i < self->notes->len; i++)
    if (pul_name_equal (g_array_index (self->notes, PulNote, i).mask, name))
      {
        PulBox box = place_pin (window->scene->mask, &g_array_index (self->notes, PulNote, i));
        g_array_append_val (pins, box);
      }
  return pins;
}

void
pul_pin_draw (PulBox box, cairo_t *cr)
{
  static const PulXY outline[] = { { 1, 1 }, { 23, 1 }, { 23, 18 }, { 7, 18 }, { 1, 23 } };

  cairo_save (cr);
  cairo_translate (cr, box.x, box.y);
  cairo_scale (cr, box.width / PIN_SIZE, box.height / PIN_SIZE);
  for (gsize i = 0; i < G_N_ELEMENTS (outline); i++)
    cairo_line_to (cr, outline[i].x, outline[i].y);
  cairo_close_path (cr);
  cairo_set_source_rgb (cr, 0.11, 0.37, 0.71);
  cairo_fill_preserve (cr);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
  cairo_rectangle (cr, 5, 6, 14, 2);
  cairo_rectangle (cr, 5, 11, 9, 2);
  cairo_fill (cr);
  cairo_restore (cr);
}

gboolean
pul_session_press_pin (PulSession *self, const PulMaskWindow *window, PulXY point)
{
  g_autoptr (GArray) pins = pul_session_list_pins (self, window);
  /* Around a pin, what can be operated comes first. */
  double reach = pins->len && pul_scene_pick (window->scene, point) ? 0 : PIN_REACH;

  for (guint i = 0; i < pins->len; i++)
    if (pul_box_contains (pul_box_grow (g_array_index (pins, PulBox, i), reach), point.x, point.y))
      {
        g_autoptr (GString) action = g_string_new ("ASAUDIT console note");

        add_word (action, name_mask (window));
        pul_session_add_run (self, action->str, NULL, 0);
        return TRUE;
      }
  return FALSE;
}

typedef struct
{
  PulXY point;
  PulBox box;
} Covered;

static gboolean
shows_value (PulObject *object, gpointer data)
{
  Covered *self = data;
  PulBox box = pul_object_to_mask (object, pul_object_get_box (object));

  if (!object->scene || !pul_object_class (object)->get_text
      || !pul_box_overlaps (
          box, (PulBox){ self->point.x, self->point.y - PIN_SIZE, PIN_SIZE, PIN_SIZE }))
    return FALSE;
  self->box = box;
  return TRUE;
}

/* A pin on a digit would make another number of it, so it goes to the corner. */
static PulXY
find_free_place (const PulMaskWindow *window, PulXY point)
{
  Covered covered = { point };

  return pul_objects_find (window->scene->mask->element.children, shows_value, &covered)
             ? (PulXY){ covered.box.x + covered.box.width - 4, covered.box.y + 4 }
             : point;
}

static gboolean
may_change_notes (PulSession *self, const PulAuditRecord *wanted, GError **error)
{
  guint level = self->station->project->security.edit_level;
  g_autofree char *refusal = g_strdup_printf (_ ("it needs a user of level %u"), level);
  PulAuditRecord record = *wanted;

  if (record.actor.level >= level)
    return TRUE;
  record.result = PUL_AUDIT_REFUSED;
  record.detail = refusal;
  pul_station_audit (self->station, &record);
  pul_session_offer_password (level, self);
  return pul_fail (error, "%s: %s", _ ("Note"), refusal);
}

gboolean
pul_session_run_pin_note (PulSession *self, const PulAction *action, GError **error)
{
  PulRun *run = self->running;
  const PulMaskWindow *window = self->current;

  if (run->actor.demonstrates)
    return TRUE;
  if (!window || window->is_made)
    return pul_fail (error, _ ("there is no mask to pin a note to"));
  if (self->notes->len >= PUL_MAX_NOTES)
    return pul_fail (error, _ ("there may be at most %d notes: take some off"), PUL_MAX_NOTES);

  PulXY place = find_free_place (window, (PulXY){ (double) action->arguments[0].value.i,
                                                  (double) action->arguments[1].value.i });
  run->note = (PulNote){ .mask = name_mask (window),
                         .x = (int) CLAMP (place.x, 0, PUL_MAX_MASK_SIZE),
                         .y = (int) CLAMP (place.y, 0, PUL_MAX_MASK_SIZE) };

  PulAuditRecord record = pul_note_to_record (&run->note, &run->actor);
  if (!may_change_notes (self, &record, error))
    return FALSE;
  pul_run_inquire (run, PUL_INQUIRY_NOTE, _ ("A note for the other operators"));
  return TRUE;
}

void
pul_run_pin_note (PulRun *self, const char *text)
{
  self->note.text = text;

  PulAuditRecord record = pul_note_to_record (&self->note, &self->actor);
  pul_station_audit (self->session->station, &record);
}

void
pul_session_take_note_off (PulSession *self, const PulNote *note)
{
  PulAuditRecord record = pul_note_to_record (note, &self->actor);
  GError *error = NULL;

  if (may_change_notes (self, &record, &error))
    pul_station_audit (self->station, &record);
  else
    pul_session_report (self, &error);
  pul_session_run_asked (self);
}

void
pul_session_show_note (PulSession *self, const PulNote *note)
{
  g_auto (GStrv) words = pul_split_words (note->mask, " ", NULL);
  PulPlacing placing = { { NAN, NAN }, PUL_POINTER_MONITOR };
  GError *error = NULL;

  if (!words || !words[0] || !words[1])
    pul_session_go_to (self, note->mask, self->pointer_monitor);
  else if (!pul_session_open (self, words[0], -1, placing, (const char *const *) words + 1, &error))
    pul_session_report (self, &error);
}
