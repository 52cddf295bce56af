#include "runtime/notify/letter.h"

#include "runtime/base/escape.h"
#include "runtime/base/moment.h"

#define MAX_SUBJECT 200
/* In bytes; their Base64 fits a line of a header, and of a body. */
#define WORD_SIZE 39
#define LINE_SIZE 57

PulLetter *
pul_letter_new (const PulProject *project, const PulContact *contact, guint total, gint64 time)
{
  PulLetter *self = g_new0 (PulLetter, 1);

  *self =
      (PulLetter){ pul_project_ref (project),    contact, time, total, .lines = g_string_new (NULL),
                   .events = g_string_new (NULL) };
  return self;
}

void
pul_letter_free (PulLetter *self)
{
  pul_project_free (self->project);
  g_free (self->id);
  g_free (self->headline);
  g_string_free (self->lines, TRUE);
  g_string_free (self->events, TRUE);
  g_free (self);
}

char *
pul_notice_describe (const PulNotice *notice)
{
  const PulAlarmEvent *event = &notice->event;
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *waited = pul_duration_to_string (pul_floor_to (
      notice->waited_us,
      notice->waited_us < G_TIME_SPAN_MINUTE ? G_TIME_SPAN_SECOND : G_TIME_SPAN_MINUTE));

  if (notice->is_test)
    return g_strdup (_ ("This is a test of notifications"));
  if (notice->waited_us)
    g_string_printf (text,
                     event->state == PUL_ALARM_RETURNED ? _ ("Ended, but not acknowledged for %s")
                                                        : _ ("Not acknowledged for %s"),
                     waited);
  else if (event->kind != PUL_EVENT_START)
    g_string_assign (text, _ (pul_event_labels[event->kind]));
  if (*event->user)
    g_string_append_printf (text, " (%s)", event->user);
  g_string_append_printf (text, "%s%s %u: %s", text->len ? " - " : "",
                          _ (pul_alarm_type_labels[event->type]), event->number, event->text);
  if (*event->note)
    g_string_append_printf (text, " [%s]", event->note);
  return pul_text_to_line (text->str);
}

static void
add_member (GString *json, const char *name, const char *text)
{
  g_string_append_printf (json, ",\"%s\":", name);
  pul_json_append_text (json, text);
}

static void
add_json (GString *json, const PulNotice *notice)
{
  const PulAlarmEvent *event = &notice->event;
  g_autofree char *time = pul_time_to_iso (event->time);

  g_string_append_printf (
      json, "%s{\"id\":%" G_GINT64_FORMAT ",\"number\":%u,\"unacknowledged_s\":%" G_GINT64_FORMAT,
      json->len ? "," : "", notice->id, event->number, notice->waited_us / G_USEC_PER_SEC);
  add_member (json, "time", time);
  add_member (json, "event", pul_notice_get_event_name (notice));
  add_member (json, "type", pul_alarm_type_names[event->type]);
  add_member (json, "state", pul_alarm_state_names[event->state]);
  add_member (json, "group", event->group);
  add_member (json, "text", event->text);
  add_member (json, "user", event->user);
  add_member (json, "note", event->note);
  g_string_append_c (json, '}');
}

void
pul_letter_add (const PulNotice *notice, gpointer letter)
{
  PulLetter *self = letter;
  g_autofree char *text = pul_notice_describe (notice);
  g_autofree char *time =
      pul_time_format (notice->event.time, self->project->zone, "%Y-%m-%d %H:%M:%S %Z");

  g_string_append_printf (self->lines, "%s  %s\r\n", time, text);
  add_json (self->events, notice);
  if (self->listed++)
    return;

  /* A short message that comes late must say that it does. */
  g_autofree char *when = pul_time_format (notice->event.time, self->project->zone, "%m-%d %H:%M ");
  gboolean is_late = self->time - notice->event.time - notice->waited_us > 5 * G_TIME_SPAN_MINUTE;
  self->headline = g_strconcat (is_late ? when : "", text, NULL);
  self->id = g_strdup_printf ("%" G_GINT64_FORMAT ".%" G_GINT64_FORMAT ".%u", notice->queued,
                              notice->id, self->total);
}

char *
pul_letter_summarise (const PulLetter *self, guint max_characters)
{
  g_autofree char *whole_name = pul_text_to_line (self->project->name);
  g_autofree char *name = g_utf8_substring (
      whole_name, 0, MIN (g_utf8_strlen (whole_name, -1), (glong) max_characters / 4));
  g_autofree char *more =
      self->total > 1 ? g_strdup_printf (_ (" (and %u more)"), self->total - 1) : g_strdup ("");
  GString *text = g_string_new (NULL);
  glong room = (glong) max_characters - g_utf8_strlen (more, -1);

  g_string_printf (text, "%s: %s", name, self->headline);
  if (g_utf8_strlen (text->str, -1) > room)
    {
      g_string_truncate (text, g_utf8_offset_to_pointer (text->str, MAX (room - 3, 0)) - text->str);
      g_string_append (text, "...");
    }
  return g_string_free (g_string_append (text, more), FALSE);
}

static void
append_base64 (GString *out, const char *bytes, gsize size)
{
  g_autofree char *coded = g_base64_encode ((const guchar *) bytes, size);
  g_string_append (out, coded);
}

/* As encoded words (RFC 2047), unless it is short and cannot be taken for one. */
static void
append_header_text (GString *out, const char *text)
{
  if (g_str_is_ascii (text) && strlen (text) < 69 && !strstr (text, "=?"))
    {
      g_string_append (out, text);
      return;
    }
  for (const char *start = text; *start;)
    {
      const char *end = start;
      while (*end && g_utf8_next_char (end) - start <= WORD_SIZE)
        end = g_utf8_next_char (end);
      g_string_append (out, start == text ? "=?UTF-8?B?" : "\r\n =?UTF-8?B?");
      append_base64 (out, start, end - start);
      g_string_append (out, "?=");
      start = end;
    }
}

/* The names of days and months are English in any locale. */
static void
append_date (GString *out, gint64 time)
{
  g_autoptr (GDateTime) date = pul_time_to_date (time, NULL);
  g_autofree char *rest = g_date_time_format (date, "%Y %H:%M:%S +0000");

  g_string_append_printf (
      out, "Date: %.3s, %02d %.3s %s\r\n",
      &"MonTueWedThuFriSatSun"[3 * (g_date_time_get_day_of_week (date) - 1)],
      g_date_time_get_day_of_month (date),
      &"JanFebMarAprMayJunJulAugSepOctNovDec"[3 * (g_date_time_get_month (date) - 1)], rest);
}

char *
pul_letter_to_mail (const PulLetter *self)
{
  const char *from = self->contact->route->from;
  g_autofree char *subject = pul_letter_summarise (self, MAX_SUBJECT);
  g_autoptr (GString) body = g_string_new (self->lines->str);
  GString *mail = g_string_new (NULL);

  if (self->total > self->listed)
    {
      g_string_append_printf (body, _ ("The station's journal has the other %u."),
                              self->total - self->listed);
      g_string_append (body, "\r\n");
    }
  g_string_append_printf (body, "\r\n-- \r\n%s\r\n", self->project->name);

  append_date (mail, self->time);
  g_string_append_printf (mail, "From: <%s>\r\nTo: <%s>\r\nMessage-ID: <%s%s>\r\nSubject: ", from,
                          self->contact->address, self->id, strchr (from, '@'));
  append_header_text (mail, subject);
  g_string_append (mail, "\r\nAuto-Submitted: auto-generated\r\nMIME-Version: 1.0\r\n"
                         "Content-Type: text/plain; charset=utf-8\r\n"
                         "Content-Transfer-Encoding: base64\r\n\r\n");
  for (gsize done = 0; done < body->len; done += LINE_SIZE)
    {
      append_base64 (mail, body->str + done, MIN (LINE_SIZE, body->len - done));
      g_string_append (mail, "\r\n");
    }
  return g_string_free (mail, FALSE);
}

char *
pul_letter_to_json (const PulLetter *self)
{
  g_autofree char *summary = pul_letter_summarise (self, MAX_SUBJECT);
  GString *json = g_string_new ("{\"format\":1");

  add_member (json, "station", self->project->name);
  add_member (json, "text", summary);
  g_string_append_printf (json, ",\"events\":[%s]}", self->events->str);
  return g_string_free (json, FALSE);
}
