#include "executive/windows/time-setter.h"

#include "executive/windows/printing/actions.h"
#include "executive/windows/printing/parts.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"

#include <math.h>

#define TIME_FORMAT "%Y-%m-%d %H:%M:%S"
#define PATIENCE_MS 120000 /* somebody may be typing a password */

typedef struct
{
  PulSession *session; /* NULL once it is closed */
  PulExecutive *executive;
  GtkWidget *tool;
  gboolean busy;
  char *failure; /* of the last try */

  GtkLabel *clock;
  GtkEditable *entry;
  GtkLabel *remark;
  GtkWidget *button;
} Setter;

/* It is answered among the messages even if the tool has been closed. */
typedef struct
{
  PulExecutive *executive;
  GtkWidget *tool;
  gint64 shift_us;
  gboolean may_ask;
  PulActor actor;
} Request;

static char *
describe_shift (gint64 shift_us)
{
  return pul_duration_to_string ((ABS (shift_us) + G_USEC_PER_SEC / 2) / G_USEC_PER_SEC
                                 * G_USEC_PER_SEC);
}

/* A time without a date is the nearest such, so that one can cross midnight. */
static gboolean
read_time (const char *text, GTimeZone *zone, gint64 now, gint64 *out)
{
  gboolean found = FALSE;

  if (strchr (text, '-'))
    return strchr (text, ':') && g_ascii_isdigit (*text)
           && pul_parse_time (text, zone, now, out, NULL);
  for (int day = -1; day <= 1 && strchr (text, ':'); day++)
    {
      g_autofree char *date = pul_time_format (now + day * G_TIME_SPAN_DAY, zone, "%Y-%m-%d");
      g_autofree char *whole = g_strconcat (date, text[1] == ':' ? " 0" : " ", text, NULL);
      gint64 time;

      if (pul_parse_time (whole, zone, now, &time, NULL)
          && (!found || ABS (time - now) < ABS (*out - now)))
        {
          *out = time;
          found = TRUE;
        }
    }
  return found;
}

static gboolean
find_shift (Setter *self, gint64 *shift_us, GError **error)
{
  const PulStation *station = pul_session_get_station (self->session);
  gint64 limit = station->project->workstation.time_change_limit_us;
  gint64 now = pul_clock_wall (station->clock);
  g_autofree char *text = g_strdup (gtk_editable_get_text (self->entry));
  g_autofree char *most = pul_duration_to_string (limit);
  gint64 time = now;

  if (!pul_session_may_edit (self->session, error))
    return FALSE;
  if (station->simulated)
    return pul_fail (error, _ ("A simulation does not set the computer's clock."));
  if (!read_time (pul_trim (text), station->project->zone, now, &time))
    return pul_fail (error, _ ("Such as 14:30, 14:30:15 or 2026-01-05 14:30."));
  *shift_us = time - now;
  return !limit || ABS (*shift_us) <= limit
         || pul_fail (error, _ ("The clock may be moved by %s at most."), most);
}

static void
update (GtkWidget *tool)
{
  Setter *self = pul_plain_tool_get (tool);
  const PulStation *station = pul_session_get_station (self->session);
  g_autofree char *now =
      pul_time_format (pul_clock_wall (station->clock), station->project->zone, TIME_FORMAT " %Z");
  g_autoptr (GError) error = NULL;
  gint64 shift_us = 0;
  gboolean sound = find_shift (self, &shift_us, &error);
  g_autofree char *shift = describe_shift (shift_us);
  g_autofree char *effect = g_strdup_printf (shift_us < 0 ? _ ("The clock will go back by %s.")
                                                          : _ ("The clock will go forward by %s."),
                                             shift);

  gtk_label_set_text (self->clock, now);
  pul_label_show_text (self->remark, self->busy      ? _ ("Setting the clock…")
                                     : self->failure ? self->failure
                                     : sound         ? effect
                                                     : error->message);
  pul_widget_set_css_class (self->remark, "problem", self->failure || (!sound && shift_us));
  gtk_widget_set_sensitive (self->button, sound && !self->busy);
}

static const char *
explain (GError *error)
{
  g_autofree char *name = g_dbus_error_get_remote_error (error);

  g_dbus_error_strip_remote_error (error);
  if (!name || g_str_has_suffix (name, ".ServiceUnknown"))
    return _ ("the system's time service does not answer");
  if (g_str_has_suffix (name, ".AutomaticTimeSyncEnabled"))
    return _ ("this computer takes its time from the network (NTP)");
  if (g_str_has_suffix (name, ".AccessDenied")
      || g_str_has_suffix (name, ".InteractiveAuthorizationRequired"))
    return _ ("the system does not allow this account to set it");
  return error->message;
}

static void
tell_change (PulStation *station, gint64 shift_us, const PulActor *actor)
{
  g_autofree char *shift = describe_shift (shift_us);
  g_autofree char *signed_shift = g_strconcat (shift_us < 0 ? "-" : "+", shift, NULL);

  pul_station_audit (station, &(PulAuditRecord){ PUL_AUDIT_ACTION, PUL_AUDIT_DONE, *actor,
                                                 "NEW_TIME", .after = signed_shift });

  pul_messages_post (station->messages, PUL_SEVERITY_WARNING,
                     shift_us < 0 ? _ ("The operator has set the clock back by %s")
                                  : _ ("The operator has set the clock forward by %s"),
                     shift);
}

static void
finish (Request *request, GError *error)
{
  Setter *self = pul_plain_tool_get (request->tool);
  PulSession *session = pul_executive_get_session (request->executive);

  self->busy = FALSE;
  if (error)
    self->failure = g_strdup_printf (_ ("The clock cannot be set: %s"), explain (error));
  if (session && error)
    pul_messages_post (pul_session_get_station (session)->messages, PUL_SEVERITY_ERROR, "%s",
                       self->failure);
  else if (session)
    tell_change (pul_session_get_station (session), request->shift_us, &request->actor);
  if (self->session && error)
    update (request->tool);
  else if (self->session)
    pul_tool_close (request->tool);
  g_object_unref (request->tool);
  g_object_unref (request->executive);
  g_free (request);
}

static void
on_answered (GObject *bus, GAsyncResult *result, gpointer request)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GVariant) answer =
      g_dbus_connection_call_finish (G_DBUS_CONNECTION (bus), result, &error);

  g_dbus_connection_close (G_DBUS_CONNECTION (bus), NULL, NULL, NULL);
  finish (request, error);
}

/* By a difference, so that the time that the call takes does not count. */
static void
on_connected (GObject *unused, GAsyncResult *result, gpointer data)
{
  Request *request = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GDBusConnection) bus = g_dbus_connection_new_for_address_finish (result, &error);

  if (!bus)
    finish (request, error);
  else
    g_dbus_connection_call (bus, "org.freedesktop.timedate1", "/org/freedesktop/timedate1",
                            "org.freedesktop.timedate1", "SetTime",
                            g_variant_new ("(xbb)", request->shift_us, TRUE, request->may_ask),
                            NULL, G_DBUS_CALL_FLAGS_NONE, PATIENCE_MS, NULL, on_answered, request);
}

static void
set_clock (Setter *self)
{
  Request request = { .may_ask = !pul_session_is_kiosk (self->session),
                      .actor = *pul_session_get_operator (self->session) };
  g_autofree char *address = g_dbus_address_get_for_bus_sync (G_BUS_TYPE_SYSTEM, NULL, NULL);

  if (self->busy || !find_shift (self, &request.shift_us, NULL))
    return;
  request.executive = g_object_ref (self->executive);
  request.tool = g_object_ref (self->tool);
  self->busy = TRUE;
  g_clear_pointer (&self->failure, g_free);
  update (self->tool);
  /* A connection of its own: GLib ends the program when the shared one closes. */
  g_dbus_connection_new_for_address (address,
                                     G_DBUS_CONNECTION_FLAGS_AUTHENTICATION_CLIENT
                                         | G_DBUS_CONNECTION_FLAGS_MESSAGE_BUS_CONNECTION,
                                     NULL, NULL, on_connected,
                                     g_memdup2 (&request, sizeof request));
}

static void
on_typed (Setter *self)
{
  g_clear_pointer (&self->failure, g_free);
  update (self->tool);
}

static void
free_setter (gpointer self)
{
  g_free (((Setter *) self)->failure);
  g_free (self);
}

static GtkWidget *
build (PulSession *session)
{
  Setter *self = g_new0 (Setter, 1);

  self->session = session;
  self->tool = pul_plain_tool_new (self, free_setter);
  self->clock =
      pul_box_add (self->tool, g_object_new (GTK_TYPE_LABEL, "css-classes",
                                             (const char *[]){ "clock-face", NULL }, NULL));

  GtkWidget *bar = pul_plain_tool_add_bar (self->tool);
  self->entry = pul_box_add (bar, g_object_new (GTK_TYPE_ENTRY, "placeholder-text", _ ("New time"),
                                                "hexpand", TRUE, "max-length", 40, NULL));
  pul_widget_set_accessible_name (self->entry, _ ("New time"));
  self->button =
      pul_box_add (bar, pul_text_button_new (_ ("Set the time"), G_CALLBACK (set_clock), self));
  self->remark = pul_box_add_note (self->tool, "", NULL);
  g_signal_connect_swapped (self->entry, "changed", G_CALLBACK (on_typed), self);
  g_signal_connect_swapped (self->entry, "activate", G_CALLBACK (set_clock), self);
  update (self->tool);
  return self->tool;
}

static void
stop (GtkWidget *tool)
{
  Setter *self = pul_plain_tool_get (tool);

  g_signal_handlers_disconnect_by_data (self->entry, self);
  self->session = NULL;
}

gboolean
pul_perform_new_time (PulExecutive *executive, const PulAction *action, GError **error)
{
  static const PulToolClass class = {
    N_ ("Set the time"), { 460, 220 }, build, .tick = update, .stop = stop
  };
  /* At the top, clear of the screen keyboard. */
  Setter *self = pul_plain_tool_get (
      pul_executive_open_tool (executive, &class, (PulPlacing){ { NAN, 8 }, PUL_POINTER_MONITOR }));

  self->executive = executive;
  gtk_widget_grab_focus (GTK_WIDGET (self->entry));
  return TRUE;
}
