#include "executive/windows/sound/tones.h"

#include <math.h>

#define RATE 22050
#define FADE_MS 8 /* against clicks */

static const struct
{
  int hertz[7]; /* of each note, up to a 0 */
  int note_ms;
  int rest_ms;
  double level;
} tunes[] = {
  [PUL_ALARM_MESSAGE] = { { 523 }, 350, 50, 0.35 },
  [PUL_ALARM_SYSTEM] = { { 587, 392 }, 380, 30, 0.5 },
  [PUL_ALARM_WARNING] = { { 659, 659 }, 200, 160, 0.6 },
  [PUL_ALARM_ALARM] = { { 698, 784, 880 }, 170, 70, 0.75 },
  [PUL_ALARM_IMPORTANT] = { { 1175, 880, 1175, 880, 1175, 880 }, 120, 25, 0.9 },
};

static void
append_number (GByteArray *file, guint32 number, guint size)
{
  for (guint i = 0; i < size; i++)
    g_byte_array_append (file, &(guint8){ (guint8) (number >> 8 * i) }, 1);
}

static void
append_header (GByteArray *file, guint32 data_size)
{
  g_byte_array_append (file, (const guint8 *) "RIFF", 4);
  append_number (file, 36 + data_size, 4);
  g_byte_array_append (file, (const guint8 *) "WAVEfmt ", 8);
  append_number (file, 16, 4);
  append_number (file, 1, 2); /* PCM */
  append_number (file, 1, 2); /* channels */
  append_number (file, RATE, 4);
  append_number (file, RATE * 2, 4);
  append_number (file, 2, 2);
  append_number (file, 16, 2);
  g_byte_array_append (file, (const guint8 *) "data", 4);
  append_number (file, data_size, 4);
}

GBytes *
pul_tone_make (PulAlarmType type)
{
  GByteArray *file = g_byte_array_new ();
  int sounding = tunes[type].note_ms * RATE / 1000;
  int length = sounding + tunes[type].rest_ms * RATE / 1000;
  int notes = 0;

  while (tunes[type].hertz[notes])
    notes++;
  append_header (file, (guint32) (2 * notes * length));
  for (int note = 0; note < notes; note++)
    for (int i = 0; i < length; i++)
      {
        double phase = 2 * G_PI * tunes[type].hertz[note] * i / RATE;
        double envelope = CLAMP (MIN (i, sounding - i) * 1000.0 / RATE / FADE_MS, 0, 1);
        /* Overtones carry through the noise of machines, which could mask one frequency. */
        double wave = (sin (phase) + 0.5 * sin (2 * phase) + 0.3 * sin (3 * phase)) / 1.5;

        append_number (file, (guint32) lround (G_MAXINT16 * tunes[type].level * envelope * wave),
                       2);
      }
  return g_byte_array_free_to_bytes (file);
}
