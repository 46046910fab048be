#pragma once

#include "havelock/model/case.hpp"
#include "havelock/model/key.hpp"

namespace havelock::model::keys {

/// The keys at the top of a case file, and through them all others, bound to `input`.
Table case_keys(Case& input);

/// The same for a walk that only looks: it must call no field's `set` or `add`.
Table case_keys(const Case& input);

/// The names in files, in the order of the enumeration.
inline const std::vector<std::string> scatter_period_names{"zero_crossing", "peak", "mean", "energy"};

// The parts of `case_keys`. Each adds to the table that it is given.

void declare_body(Table& keys, Body& body, Case& input);
/// [[body.part]], [[body.mode]] and `modes`.
void declare_body_structure(Table& keys, Body& body);
/// `equilibrium` and [[body.load]].
void declare_body_at_rest(Table& keys, Body& body);
/// [[line]], [[junction]] and [mooring].
void declare_lines(Table& keys, Case& input);
/// [[joint]] and [[section]].
void declare_structure(Table& keys, Case& input);
/// [[sea]], [drag], [long_term] and [[relative_motion]].
void declare_seas(Table& keys, SeaCase& sea);
/// The drag and the points of the body that `keys` is for.
void declare_body_in_seas(Table& keys, SeaCase& sea);

/// Every body that a joint or section names is there.
void require_named_bodies(const Case& input, const Place& top);
/// Likewise every body and junction that a line names.
void require_line_ends(const Case& input, const Place& top);
/// A body whose equilibrium is to be found has what that takes.
void require_means_to_rest(const Body& body, const Place& place);
/// A check for a matrix of damping.
void require_dissipation(const Value& matrix, const Place& place);
/// A check for a direction.
void require_length(const Value& direction, const Place& place);

}  // namespace havelock::model::keys
