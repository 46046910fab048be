#pragma once

// The path that programs include.
#include "havelock/model/sea_case.hpp"
