#pragma once

// The path that programs include.
#include "havelock/model/case.hpp"
