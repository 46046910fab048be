#pragma once

#include "havelock/io/deck/deck.hpp"

namespace havelock::io::deck {

/// Other programs run with placeholders for masses, field points out of the water and a density of 1. This leaves out
/// the first two, and warns of all three.
void review_deck(Deck& deck, const Location& file);

}  // namespace havelock::io::deck
