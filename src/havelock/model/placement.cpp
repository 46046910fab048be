#include "havelock/model/placement.hpp"

#include "havelock/core/numbers.hpp"

namespace havelock {

Vec3 tilted(const Vec3& direction, double heel, double trim) {
    // Each axis in turn takes the place of z.
    const Vec3 zxy = rotate_about_z({direction.z, direction.x, direction.y}, radians(trim));
    const Vec3 yzx = rotate_about_z({zxy.z, zxy.x, zxy.y}, radians(heel));
    return {yzx.z, yzx.x, yzx.y};
}

Vec3 direction_to_global(const Body& body, const Vec3& direction) {
    return rotate_about_z(body.rest ? tilted(direction, body.rest->heel, body.rest->trim) : direction,
                          radians(body.yaw));
}

Vec3 direction_to_body(const Body& body, const Vec3& direction) {
    const Vec3 level = rotate_about_z(direction, -radians(body.yaw));
    return body.rest ? tilted(tilted(level, -body.rest->heel, 0), 0, -body.rest->trim) : level;
}

Vec3 to_global(const Body& body, const Vec3& point) { return body.position + direction_to_global(body, point); }

Matrix3 tensor_to_global(const Body& body, const Matrix3& tensor) {
    Matrix3 turned = tensor;
    for (int pass = 0; pass < 2; ++pass) {
        const Matrix3 rows = turned;
        for (int j = 0; j < 3; ++j) {
            const Vec3 column = direction_to_global(body, {rows[j][0], rows[j][1], rows[j][2]});
            for (int i = 0; i < 3; ++i) turned[i][j] = column[i];
        }
    }
    return turned;
}

Vec3 place_of_load(const Body& body, const SteadyLoad& load) {
    return to_global(body, load.position.value_or(body.reference_point));
}

}  // namespace havelock
