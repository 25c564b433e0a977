#include "text/overrides.h"
#define overrides_parse hdrmeta_overrides_parse
