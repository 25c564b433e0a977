#include "text/encoding.h"
#define encoding_to_text hdrmeta_encoding_to_text
