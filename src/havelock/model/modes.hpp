#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "havelock/model/case.hpp"
#include "havelock/model/results.hpp"

namespace havelock::model {

inline constexpr int rigid_modes_per_body = 6;
inline constexpr std::array<std::string_view, rigid_modes_per_body> rigid_mode_names{"surge", "sway",  "heave",
                                                                                     "roll",  "pitch", "yaw"};

inline constexpr std::array<std::string_view, 5> joint_type_names{"hinge", "slider", "ball", "rigid", "spring"};

enum class ModeKind { translation, rotation, shape };

/// One row of the table of modes. Points and directions are global.
struct Mode {
    std::string name{};  ///< Within its body: "heave", "bend".
    int body = 0;
    ModeKind kind = ModeKind::translation;
    int axis = 0;       ///< Of a translation or rotation: 0 to 2 for x to z.
    bool held = false;  ///< It does not move.
    Vec3 center{};      ///< The body's reference point.
    ModeShape shape{};

    bool is_rigid() const { return kind != ModeKind::shape; }
    bool is_angle() const { return kind == ModeKind::rotation; }
    /// Surge, sway or yaw, which displace no water and meet no restoring from it.
    bool is_horizontal() const { return is_rigid() && (axis == 2) == is_angle(); }
    std::string_view unit() const { return is_angle() ? "rad" : "m"; }
    std::string_view force_unit() const { return is_angle() ? "N m" : "N"; }

    /// Of the body's material at `point`, for a unit motion.
    Vec3 displacement(const Vec3& point) const;
};

/// All modes of all bodies, in the order of `Results::dofs`: six rigid ones for each body, then every further mode.
class ModeTable {
public:
    /// A body without a name is "body1", "body2" and so on.
    explicit ModeTable(const Case& input);
    explicit ModeTable(const Results& results);

    int size() const { return static_cast<int>(modes_.size()); }
    int bodies() const { return static_cast<int>(body_names_.size()); }
    int rigid_count() const { return rigid_modes_per_body * bodies(); }
    const Mode& operator[](int mode) const { return modes_[mode]; }
    auto begin() const { return modes_.begin(); }
    auto end() const { return modes_.end(); }

    static int index(int body, RigidMode mode) { return rigid_modes_per_body * body + static_cast<int>(mode); }
    /// The number of a body's surge, which its five other rigid modes follow.
    static int first_rigid(int body) { return index(body, RigidMode::surge); }
    /// The numbers of a body's modes, ascending: its six rigid ones, then its further ones.
    const std::vector<int>& of_body(int body) const { return of_body_[body]; }
    /// The numbers of the modes that are not held, ascending.
    std::vector<int> free_modes() const;

    const std::string& body_name(int body) const { return body_names_[body]; }
    /// Throws `InputError`, with the names that there are, if no body has this one.
    int find_body(const std::string& name, const Location& where) const;
    /// "barge.heave".
    std::string full_name(int mode) const;
    /// As in `Results::dofs`: the full name, but just "heave" for a rigid mode of a lone body.
    std::string dof_name(int mode) const;

private:
    void add_body(const std::string& name, const Vec3& reference_point, const std::array<bool, 6>& held);
    void add_further(const std::string& name, int body, ModeShape shape);

    std::vector<Mode> modes_;
    std::vector<std::string> body_names_;
    std::vector<std::vector<int>> of_body_;
};

/// The number of rows that the table of a case has.
int mode_count(const Case& input);

}  // namespace havelock::model
