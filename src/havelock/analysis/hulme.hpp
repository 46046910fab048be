#pragma once

#include <vector>

namespace havelock::analysis {

/// Added mass over ρ·2πa³/3 and damping over ρω·2πa³/3.
struct HulmeValue {
    double ka = 0;
    double added_mass = 0;
    double damping = 0;
};

struct HulmeCurve {
    const char* name = "";
    int mode = 0;
    std::vector<HulmeValue> values;
};

/// A floating hemisphere of radius a in deep water: A. Hulme, J. Fluid Mech. 121 (1982), 443–463.
inline std::vector<HulmeCurve> hulme_hemisphere() {
    return {{"surge",
             0,
             {{0.5, 0.6439, 0.0987},
              {1.0, 0.5740, 0.3535},
              {1.4, 0.4038, 0.4060},
              {2.0, 0.2493, 0.3424},
              {3.0, 0.1720, 0.2237},
              {4.0, 0.1620, 0.1510},
              {5.0, 0.1679, 0.1073}}},
            {"heave",
             2,
             {{0.1, 0.8627, 0.1816},
              {0.5, 0.5861, 0.3391},
              {1.0, 0.4284, 0.2484},
              {2.0, 0.3884, 0.1031},
              {2.5, 0.3988, 0.0674},
              {3.0, 0.4111, 0.0452},
              {4.0, 0.4322, 0.0219},
              {5.0, 0.4471, 0.0116}}}};
}

}  // namespace havelock::analysis
