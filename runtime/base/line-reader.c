#include "runtime/base/line-reader.h"

#include "runtime/base/files.h"
#include "runtime/base/text-file.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#define BLOCK_SIZE ((gsize) 1 << 20)

struct PulLineReader
{
  int fd;
  PulLocation at;
  PulProblems *problems;
  PulDecoding decoding;
  const char *utf16;
  guint8 start[4];
  gint64 size;
  gint64 offset; /* of the next block */
  char *block;   /* whole lines, decoded */
  char *cursor;
  gboolean failed;
};

PulLineReader *
pul_line_reader_open (const char *path, const char *encoding, PulProblems *problems)
{
  struct stat info;
  PulLineReader *self = g_new0 (PulLineReader, 1);
  self->at = pul_location (path, 0);
  self->problems = problems;
  /* Without O_NONBLOCK, opening a named pipe would wait for a writer. */
  self->fd = open (pul_file_find_draft (path), O_RDONLY | O_CLOEXEC | O_NONBLOCK);

  if (self->fd < 0 || fstat (self->fd, &info) != 0)
    pul_problems_error (problems, self->at, _ ("cannot read the file: %s"), g_strerror (errno));
  else if (!S_ISREG (info.st_mode))
    pul_problems_error (problems, self->at, _ ("this is not a regular file"));
  else
    {
      gssize length = pread (self->fd, self->start, sizeof self->start, 0);
      self->size = info.st_size;
      self->utf16 = pul_text_detect_utf16 (self->start, MAX (length, 0));
      self->decoding = (PulDecoding){ g_intern_string (encoding), self->utf16 };
      return self;
    }
  pul_line_reader_free (self);
  return NULL;
}

void
pul_line_reader_free (PulLineReader *self)
{
  if (self->fd >= 0)
    close (self->fd);
  g_free (self->block);
  g_free (self);
}

static guint
unit_at (const PulLineReader *self, const guint8 *p)
{
  if (!self->utf16)
    return *p;
  return g_str_has_suffix (self->utf16, "LE") ? p[0] | p[1] << 8U : p[1] | p[0] << 8U;
}

/* The length up to the last line end that is surely complete; 0 if there is none. */
static gsize
measure_lines (const PulLineReader *self, const guint8 *data, gsize length)
{
  gsize width = self->utf16 ? 2 : 1;
  guint next = '\r';
  for (gsize end = length - length % width; end > 0; end -= width)
    {
      guint unit = unit_at (self, data + end - width);
      if (unit == '\n' || (unit == '\r' && next != '\r'))
        return end;
      next = unit;
    }
  return 0;
}

static char *
read_block (PulLineReader *self)
{
  PulLocation at = { self->at.file, self->at.line + 1 };
  for (gsize size = BLOCK_SIZE; size <= PUL_MAX_LINE_SIZE; size *= 2)
    {
      gsize wanted = MIN (size, (gsize) (self->size - self->offset));
      g_autofree guint8 *data = g_malloc (wanted);
      gssize got = pread (self->fd, data, wanted, self->offset);
      if (got <= 0)
        {
          pul_problems_error (self->problems, at, _ ("cannot read the file: %s"),
                              g_strerror (got ? errno : ENODATA));
          return NULL;
        }
      gsize length =
          self->offset + got == self->size ? (gsize) got : measure_lines (self, data, got);
      self->offset += (gint64) length;
      if (length)
        return pul_text_decode_part (&self->decoding, (const char *) data, length, at,
                                     self->problems);
    }
  pul_problems_error (self->problems, at, _ ("the line is longer than %u MB"),
                      (guint) (PUL_MAX_LINE_SIZE >> 20));
  return NULL;
}

char *
pul_line_reader_next (PulLineReader *self)
{
  while (!self->cursor || !*self->cursor)
    {
      if (self->failed || self->offset == self->size)
        return NULL;
      g_free (self->block);
      self->cursor = self->block = read_block (self);
      self->failed = !self->block;
    }
  self->at.line++;
  return strsep (&self->cursor, "\n");
}

void
pul_line_reader_rewind (PulLineReader *self)
{
  self->cursor = NULL;
  self->offset = 0;
  self->at.line = 0;
}

guint
pul_line_reader_get_line (const PulLineReader *self)
{
  return self->at.line;
}

gboolean
pul_line_reader_has_failed (const PulLineReader *self)
{
  return self->failed;
}

double
pul_line_reader_get_progress (const PulLineReader *self)
{
  return self->size ? (double) self->offset / (double) self->size : 1;
}

gboolean
pul_line_reader_starts_with (const PulLineReader *self, const char signature[4])
{
  return memcmp (self->start, signature, sizeof self->start) == 0;
}
