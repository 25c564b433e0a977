#include "text/input.h"
#define input_read hdrmeta_input_read
