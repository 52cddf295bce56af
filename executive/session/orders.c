/* The actions and writes that objects ask for. They outlive the object, its mask and its user, so
 * that the release of a button is sent whatever ended the press. */
#include "executive/session/session-private.h"

#define LAST_WRITES_MS 5000

typedef struct
{
  PulActor actor;
  char *action; /* NULL for a write */
  GStrv parameters;
  PulWrite write;
  gboolean from_menu;
} Order;

static void
free_order (Order *self)
{
  g_free (self->action);
  g_strfreev (self->parameters);
  pul_value_clear (&self->write.value);
  g_free (self);
}

/* The timer serves those that no input caused, as when a held button is hidden. */
static Order *
add_order (PulSession *self)
{
  Order *order = g_new0 (Order, 1);
  order->actor = self->actor;
  order->from_menu = self->current && self->current->is_menu;
  g_queue_push_tail (&self->orders, order);
  pul_timer_set (self->order_timer, 0);
  return order;
}

void
pul_session_ask_action (const char *text, const char *const *parameters, gpointer session)
{
  Order *order = add_order (session);
  order->action = g_strdup (text);
  order->parameters = parameters ? g_strdupv ((char **) parameters) : g_new0 (char *, 1);
}

void
pul_session_ask_write (const PulWrite *write, gpointer session)
{
  Order *order = add_order (session);
  order->write = *write;
  order->write.value = pul_value_copy (&write->value);
}

void
pul_session_run_asked (PulSession *self)
{
  if (self->carrying_out)
    return;

  self->carrying_out = TRUE;
  for (Order *order; (order = g_queue_pop_head (&self->orders));)
    {
      GError *error = NULL;
      if ((self->from_menu = order->from_menu))
        pul_session_close_menu (self);
      self->acting = &order->actor;
      self->inherited = (const char *const *) order->parameters;
      if (!order->action)
        pul_session_write (self, &order->write);
      else if (!pul_session_run (self, order->action, &error))
        pul_session_report (self, &error);
      self->inherited = NULL;
      self->from_menu = FALSE;
      self->acting = &self->actor;
      free_order (order);
    }
  self->carrying_out = FALSE;
}

gboolean
pul_session_is_writing (gpointer session)
{
  PulSession *self = session;
  while (g_main_context_iteration (self->results, FALSE))
    continue;
  return self->writes_under_way > 0;
}

/* A failure is among the messages already. */
static void
on_written (GObject *source, GAsyncResult *result, gpointer session)
{
  pul_station_finish (result, NULL);
  ((PulSession *) session)->writes_under_way--;
}

void
pul_session_write (PulSession *self, const PulWrite *write)
{
  /* Also frees the results of earlier ones. */
  pul_session_is_writing (self);

  self->writes_under_way++;
  g_main_context_push_thread_default (self->results);
  pul_station_write (self->station, write, self->acting, NULL, on_written, self);
  g_main_context_pop_thread_default (self->results);
}

static void
on_order_timer (gpointer session)
{
  pul_session_run_asked (session);
}

void
pul_session_start_orders (PulSession *self)
{
  self->acting = &self->actor;
  self->order_timer = pul_timer_new (self->station->clock, NULL, on_order_timer, self);
  self->results = g_main_context_new ();
}

static gboolean
give_up (gpointer waiting)
{
  *(gboolean *) waiting = FALSE;
  return G_SOURCE_REMOVE;
}

/* An engine that stops refuses the writes that it has not sent yet. */
void
pul_session_finish_orders (PulSession *self)
{
  g_autoptr (GSource) limit = g_timeout_source_new (LAST_WRITES_MS);
  gboolean waiting = TRUE;

  g_queue_clear_full (&self->orders, (GDestroyNotify) free_order);
  pul_timer_free (self->order_timer);
  if (pul_clock_is_virtual (self->station->clock))
    pul_clock_settle (self->station->clock);

  g_source_set_callback (limit, give_up, &waiting, NULL);
  g_source_attach (limit, self->results);
  while (waiting && self->writes_under_way > 0)
    g_main_context_iteration (self->results, TRUE);
  g_source_destroy (limit);
  g_main_context_unref (self->results);
}
