#include "conf/subject.h"
#define subject_is_connector_name hdrmeta_is_connector_name
