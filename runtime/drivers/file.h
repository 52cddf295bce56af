/* The driver FILE2ASIX: values from a text file that another program rewrites. */
#pragma once

#include "runtime/drivers/driver.h"

extern const PulDriverClass pul_file_driver_class;
