/* For a TestPlay: application.xml with more in it, and masks in a few words. */
#pragma once

#include "tests/executive/play.h"

#define APPLICATION_IN(zone, more)                                                                 \
  "application.xml", "<application format='1' timezone='" zone "'>"                                \
                     "<channel name='PLC' driver='MODBUS_TCPIP' host='127.0.0.1' port='502'/>"     \
                     "<alarms definitions='alarm.def' limits='limits.def'/><variables/>"           \
                     "<masks start='main'/>\n" more "</application>"
#define APPLICATION(more) APPLICATION_IN ("UTC", more)
#define MASK(name, attributes, objects)                                                            \
  "masks/" name ".mask", "<mask format='1' " attributes ">" objects "</mask>"
#define SMALL "width='200' height='100' "
