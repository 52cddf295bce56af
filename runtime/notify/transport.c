#include "runtime/notify/transport.h"

#include <curl/curl.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>

#define MAX_ANSWER_SIZE 65536
#define MAX_CHAT_TEXT 2000
#define LIBRARY "libcurl.so.4"

/* It is loaded for the first message: with the two dozen libraries that it needs, it would cost
 * every station 4 MB and every command 8 ms. */
static struct
{
  __typeof__ (&curl_easy_cleanup) easy_cleanup;
  __typeof__ (&curl_easy_getinfo) easy_getinfo;
  __typeof__ (&curl_easy_init) easy_init;
  __typeof__ (&curl_easy_perform) easy_perform;
  __typeof__ (&curl_easy_setopt) easy_setopt;
  __typeof__ (&curl_easy_strerror) easy_strerror;
  __typeof__ (&curl_global_init) global_init;
  __typeof__ (&curl_slist_append) slist_append;
  __typeof__ (&curl_slist_free_all) slist_free_all;
} libcurl;

typedef struct
{
  CURL *curl;
  GCancellable *cancellable;
  struct curl_slist *list; /* of recipients or of headers */
  char *content;
  gsize sent;
  GString *answer;
  GMutex lock;
  GArray *sockets; /* copies of libcurl's descriptors */
} Transfer;

/* libcurl waits for some answers of a mail server without asking whether it should go on. Shutting
 * the socket ends those waits. */
static void
shut_sockets (Transfer *self, int how)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  for (guint i = 0; i < self->sockets->len; i++)
    shutdown (g_array_index (self->sockets, int, i), how);
}

static void
on_cancelled (GCancellable *cancellable, gpointer self)
{
  shut_sockets (self, SHUT_RDWR);
}

static int
on_socket (void *data, curl_socket_t fd, curlsocktype purpose)
{
  Transfer *self = data;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  int copy = fcntl (fd, F_DUPFD_CLOEXEC, 0);

  if (copy < 0)
    return CURL_SOCKOPT_ERROR;
  fcntl (fd, F_SETFD, FD_CLOEXEC);
  g_array_append_val (self->sockets, copy);
  return g_cancellable_is_cancelled (self->cancellable) ? CURL_SOCKOPT_ERROR : CURL_SOCKOPT_OK;
}

static int
on_progress (void *self, curl_off_t to_get, curl_off_t got, curl_off_t to_send, curl_off_t sent)
{
  return g_cancellable_is_cancelled (((Transfer *) self)->cancellable);
}

static size_t
on_read (char *buffer, size_t size, size_t count, void *data)
{
  Transfer *self = data;
  gsize length = strnlen (self->content + self->sent, size * count);

  memcpy (buffer, self->content + self->sent, length);
  self->sent += length;
  return length;
}

static size_t
on_answer (char *bytes, size_t size, size_t count, void *data)
{
  GString *answer = ((Transfer *) data)->answer;

  g_string_append_len (answer, bytes, MIN (size * count, MAX_ANSWER_SIZE - answer->len));
  return size * count;
}

static void
prepare_mail (Transfer *self, const PulLetter *letter)
{
  const PulRoute *route = letter->contact->route;

  self->content = pul_letter_to_mail (letter);
  self->list = libcurl.slist_append (NULL, letter->contact->address);
  libcurl.easy_setopt (self->curl, CURLOPT_URL, route->url);
  libcurl.easy_setopt (self->curl, CURLOPT_PROTOCOLS_STR, "smtp,smtps");
  libcurl.easy_setopt (
      self->curl, CURLOPT_USE_SSL,
      (long) (route->security == PUL_MAIL_PLAIN ? CURLUSESSL_NONE : CURLUSESSL_ALL));
  libcurl.easy_setopt (self->curl, CURLOPT_MAIL_FROM, route->from);
  libcurl.easy_setopt (self->curl, CURLOPT_MAIL_RCPT, self->list);
  libcurl.easy_setopt (self->curl, CURLOPT_UPLOAD, 1L);
  libcurl.easy_setopt (self->curl, CURLOPT_READFUNCTION, on_read);
  libcurl.easy_setopt (self->curl, CURLOPT_READDATA, self);
}

static void
prepare_request (Transfer *self, const PulLetter *letter, const char *password)
{
  const PulRoute *route = letter->contact->route;
  const char *to = letter->contact->address;
  g_autofree char *text =
      pul_letter_summarise (letter, route->length ? route->length : MAX_CHAT_TEXT);
  g_autofree char *url = pul_template_fill (route->url, PUL_QUOTE_URL, to, text, password);
  g_autofree char *header =
      route->header ? pul_template_fill (route->header, PUL_QUOTE_HEADER, to, text, password)
                    : NULL;

  if (route->body)
    self->content = pul_template_fill (route->body, route->body_type, to, text, password);
  else if (route->kind == PUL_ROUTE_WEBHOOK)
    self->content = pul_letter_to_json (letter);

  self->list = libcurl.slist_append (NULL, "Expect:");
  if (header)
    self->list = libcurl.slist_append (self->list, header);
  if (self->content && route->body_type == PUL_QUOTE_JSON)
    self->list = libcurl.slist_append (self->list, "Content-Type: application/json");
  if (self->content)
    libcurl.easy_setopt (self->curl, CURLOPT_POSTFIELDS, self->content);
  libcurl.easy_setopt (self->curl, CURLOPT_URL, url);
  libcurl.easy_setopt (self->curl, CURLOPT_PROTOCOLS_STR, "http,https");
  libcurl.easy_setopt (self->curl, CURLOPT_HTTPHEADER, self->list);
  libcurl.easy_setopt (self->curl, CURLOPT_USERAGENT, "Pulpit");
}

/* Certificates are verified, and redirects are not followed, as libcurl has it by default. */
static void
prepare (Transfer *self, const PulRoute *route, const char *password)
{
  libcurl.easy_setopt (self->curl, CURLOPT_NOSIGNAL, 1L);
  /* Or it would wait for a name server that does not answer. */
  libcurl.easy_setopt (self->curl, CURLOPT_QUICK_EXIT, 1L);
  libcurl.easy_setopt (self->curl, CURLOPT_TIMEOUT_MS, (long) (route->timeout_us / 1000));
  libcurl.easy_setopt (self->curl, CURLOPT_SSLVERSION, (long) CURL_SSLVERSION_TLSv1_2);
  /* "" also keeps it from taking one from the environment. */
  libcurl.easy_setopt (self->curl, CURLOPT_PROXY, route->proxy ? route->proxy : "");
  libcurl.easy_setopt (self->curl, CURLOPT_SOCKOPTFUNCTION, on_socket);
  libcurl.easy_setopt (self->curl, CURLOPT_SOCKOPTDATA, self);
  libcurl.easy_setopt (self->curl, CURLOPT_XFERINFOFUNCTION, on_progress);
  libcurl.easy_setopt (self->curl, CURLOPT_XFERINFODATA, self);
  libcurl.easy_setopt (self->curl, CURLOPT_NOPROGRESS, 0L);
  libcurl.easy_setopt (self->curl, CURLOPT_WRITEFUNCTION, on_answer);
  libcurl.easy_setopt (self->curl, CURLOPT_WRITEDATA, self);
  if (route->ca)
    {
      libcurl.easy_setopt (self->curl, CURLOPT_CAINFO, route->ca);
      libcurl.easy_setopt (self->curl, CURLOPT_CAPATH, NULL);
    }
  if (route->user)
    {
      libcurl.easy_setopt (self->curl, CURLOPT_USERNAME, route->user);
      libcurl.easy_setopt (self->curl, CURLOPT_PASSWORD, password);
    }
}

/* Nothing that the server says is passed on: it might repeat the request, password and all. */
static gboolean
perform (Transfer *self, const PulRoute *route, GError **error)
{
  CURLcode result = libcurl.easy_perform (self->curl);
  long status = 0;
  long failure = 0;

  libcurl.easy_getinfo (self->curl, CURLINFO_RESPONSE_CODE, &status);
  libcurl.easy_getinfo (self->curl, CURLINFO_OS_ERRNO, &failure);
  if (result == CURLE_PEER_FAILED_VERIFICATION)
    return pul_fail (error, _ ("the server's certificate is not trusted, or is for another name"));
  if (result == CURLE_USE_SSL_FAILED)
    return pul_fail (error, _ ("the server does not offer encryption"));
  if (result == CURLE_LOGIN_DENIED)
    return pul_fail (error, _ ("the server refuses the user or the password"));
  if (result == CURLE_OPERATION_TIMEDOUT)
    return pul_fail (error, _ ("the server does not answer in time"));
  if (result == CURLE_COULDNT_CONNECT && failure)
    return pul_fail (error, "%s", g_strerror ((int) failure));
  if (status >= 400 || (result == CURLE_OK && route->kind != PUL_ROUTE_MAIL && status / 100 != 2))
    return pul_fail (error, _ ("the server answers with the code %ld"), status);
  if (result != CURLE_OK)
    return pul_fail (error, "%s", libcurl.easy_strerror (result));
  return !route->expect || strstr (self->answer->str, route->expect)
         || pul_fail (error, _ ("the answer does not contain “%s”"), route->expect);
}

static gpointer
start_library (gpointer unused)
{
  void *library = dlopen (LIBRARY, RTLD_NOW);

#define FIND(name) (*(void **) &libcurl.name = dlsym (library, "curl_" #name))
  return GINT_TO_POINTER (library && FIND (easy_cleanup) && FIND (easy_getinfo) && FIND (easy_init)
                          && FIND (easy_perform) && FIND (easy_setopt) && FIND (easy_strerror)
                          && FIND (global_init) && FIND (slist_append) && FIND (slist_free_all)
                          && libcurl.global_init (CURL_GLOBAL_DEFAULT) == CURLE_OK);
}

gboolean
pul_letter_send (const PulLetter *letter, const char *state_folder, GCancellable *cancellable,
                 GError **error)
{
  static GOnce started = G_ONCE_INIT;
  const PulRoute *route = letter->contact->route;
  g_autofree char *password = pul_route_read_password (route, state_folder, error);

  if (!password)
    return FALSE;

  g_autoptr (GString) answer = g_string_new (NULL);
  g_autoptr (GArray) sockets = g_array_new (FALSE, FALSE, sizeof (int));
  Transfer self = { g_once (&started, start_library, NULL) ? libcurl.easy_init () : NULL,
                    cancellable, .answer = answer, .sockets = sockets };
  if (!self.curl)
    return pul_fail (error, _ ("the library %s cannot be started"), LIBRARY);

  g_mutex_init (&self.lock);
  prepare (&self, route, password);
  if (route->kind == PUL_ROUTE_MAIL)
    prepare_mail (&self, letter);
  else
    prepare_request (&self, letter, password);

  gulong handler =
      cancellable ? g_cancellable_connect (cancellable, G_CALLBACK (on_cancelled), &self, NULL) : 0;
  gboolean ok = perform (&self, route, error);

  /* QUIT is still said, but its answer is not waited for. */
  shut_sockets (&self, SHUT_RD);
  libcurl.easy_cleanup (self.curl);
  g_cancellable_disconnect (cancellable, handler);
  for (guint i = 0; i < sockets->len; i++)
    close (g_array_index (sockets, int, i));
  libcurl.slist_free_all (self.list);
  g_free (self.content);
  g_mutex_clear (&self.lock);
  return ok;
}
